"""polyrun test"""
import os
import pty
import re
import subprocess
from xml.etree import ElementTree

from harness import PATIENCE, POLYRUN, Run, main
from suites import ENDLESS, SuiteTest


class RunnerTest(SuiteTest):
    def test_finds_cases_and_runs_each_in_its_folder(self) -> None:
        self.write("suite/deep/module.ty", "e hi t hello")
        self.write("suite/deep/a.args", "--set\nwho=Ada L\nmodule.ty\n")
        self.case("suite/deep/a", "hi\nt who", "hello\nAda L\n")
        self.case("suite/-ş b", "t 1", "1\n")
        self.case("suite/.hidden/c", "t 1", "2\n")
        (self.folder / "suite/loop").symlink_to(".")
        self.assertEqual(self.polyrun("test", "suite"), Run(0, "1 skipped\n2 passed, 0 failed\n", ""))

    def test_a_failure_shows_a_diff(self) -> None:
        self.case("a", "l all 1 2 3 4 five 6 7 8 9\nt all", "1\n2\n3\n4\n5 \n6\n7\n8\n9")
        self.assertEqual(self.polyrun("test", "a.ty"), Run(1, """\
FAIL a.ty: stdout differs
--- a.out
+++ actual stdout
@@ line 3 @@
 3
 4
-5 $
+five
 6
 7
 8
-9
\\ no line break at the end
+9

0 passed, 1 failed
""", ""))

    def test_a_diff_is_short_and_shows_the_difference(self) -> None:
        self.case("wide", "t " + "x" * 100_000 + "new", "x" * 100_000 + "old\n")
        self.case("tall", "t b\n" + "r\n" * 100_000, "a\n" * 100_000)
        out = self.polyrun("test", ".").out
        self.assertLess(len(out), 2000)
        for part in ["xold\n", "xnew\n", "-a\n", "+b\n"]:
            self.assertIn(part, out)

    def test_status_and_stderr_count(self) -> None:
        self.case("a", "zap", "")
        run = self.polyrun("test", ".")
        self.assertIn("exit status 1, expected 0\nstderr:\n a.ty:1:1: error", run.out)
        self.write("a.exit", "1\n")
        self.assert_tally(self.polyrun("test", "."), 1, 0)
        self.write("a.err", "")
        self.assertIn("stderr differs", self.polyrun("test", ".").out)
        self.write("a.exit", "one")
        self.assertIn("a.exit' must hold one number", self.polyrun("test", ".").out)

    def test_side_files_may_come_from_notepad(self) -> None:
        for encoding in ["utf-8-sig", "utf-16"]:
            self.write(f"{encoding}/a.trl", "girdi de ad de yok")
            sides = {"in": "ğ\r\n", "out": "ğş", "args": "--set\r\nad=ş\r\n", "exit": "1\r\n"}
            for extension, text in sides.items():
                self.write(f"{encoding}/a.{extension}", text.encode(encoding))
            self.write(f"{encoding}/b.ty", "t 1\nt 2")
            self.write(f"{encoding}/b.out", "1\r\n2\r\n".encode(encoding))
        self.assert_tally(self.polyrun("test", "."), 4, 0)

    def test_input_that_is_never_read_does_no_harm(self) -> None:
        self.case("a", "t 1", "1\n")
        self.write("a.in", "x" * 1_000_000)
        self.assert_tally(self.polyrun("test", "."), 1, 0)

    def test_a_runaway_is_stopped_and_never_recorded(self) -> None:
        self.case("silent", ENDLESS, "old")
        run = self.polyrun("test", "silent.ty", "--timeout", "0.2", "--update")
        self.assertIn("timed out after 0.2 s", run.out)
        self.case("loud", ENDLESS.replace("l n0", "l n0 " + "x" * 1000), "old")
        run = self.polyrun("test", "loud.ty", "--timeout", "100", "--update")
        self.assertIn("stopped for printing more than", run.out)
        self.assert_tally(run, 0, 1)
        self.assertEqual([path.read_text() for path in self.folder.glob("*.out")], ["old", "old"])

    def test_shards_and_filters_split_the_cases(self) -> None:
        for name in ["a1", "a2", "a3", "b1", "b2"]:
            self.case(name, "t 1", "2\n")
        shards = [self.polyrun("test", ".", "--shard", f"{i}/2", "--jobs", "3") for i in (1, 2)]
        names = [line[7:9] for run in shards for line in run.out.splitlines() if "FAIL" in line]
        self.assertEqual(names, ["a1", "a3", "b2", "a2", "b1"])
        self.assert_tally(self.polyrun("test", ".", "--filter", "b"), 0, 2)

    def test_no_case_is_a_failure(self) -> None:
        self.write("module.ty", "t 1")
        self.write("modul.out", "1\n")
        run = self.polyrun("test", ".")
        self.assert_tally(run, 0, 0)
        self.assertIn("'./modul.out' has no program", run.err)
        self.assertIn("no case found", run.err)
        self.assertIn("there is no 'module.out'", self.polyrun("test", "module.ty").out)

    def test_bad_usage(self) -> None:
        self.case("a", "t 1", "1\n")
        for arguments in [[], ["missing"], [".", "--shard", "0/2"], [".", "--shard", "3/2"],
                          [".", "--shard", "1"], [".", "--jobs", "0"], [".", "--jit", "maybe"],
                          [".", "--junit", "a.out/r.xml"], [".", "--junit", "a.ty"],
                          [".", "--csv", "a.ty"], [".", "--cases", "missing"],
                          [".", "--cases", "a.ty"], [".", "--lang", "cobol"]]:
            self.assertEqual(self.polyrun("test", *arguments).status, 2, arguments)

    def test_run_options_reach_every_case(self) -> None:
        self.case("a", "l a 1\nt a", 'a => ["1"]\n')
        self.assert_tally(self.polyrun("test", ".", "--compat", "--jit", "on", "--no-optimise"), 1, 0)
        self.assertIn("--max-steps 1", self.polyrun("test", ".", "--max-steps", "1").out)

    def test_every_option_of_a_run_is_offered(self) -> None:
        run, test = (set(re.findall(r"(?m)^  (--[a-z-]+)", self.polyrun(*command, "-h").out))
                     for command in ([], ["test"]))
        self.assertEqual(run - test, {"--list-langs", "--version"})

    def test_relayed_paths_and_values_keep_their_meaning(self) -> None:
        self.write("words.txt", "print = yaz\n")
        self.write("suite/a.txt", "yaz value a")
        self.write("suite/a.out", "a\n")
        self.assert_tally(
            self.polyrun("test", "suite", "--lang", "turl1", "--turl-lang", "words.txt"), 1, 0)
        self.case("b", "t x", "-a = b\n--trace\n")
        self.assert_tally(self.polyrun("test", "b.ty", "--set", "x=-a = b", "--lang=ty",
                                       "-e", "t --trace", "--eval="), 1, 0)

    def test_trailing_space_is_forgiven_on_request(self) -> None:
        forgiven = {"spaces": "1 \t\n2  \n", "break": "1\n2", "both": "1\n2 "}
        refused = {"leading": " 1\n2\n", "blank": "1\n2\n\n", "joined": "12\n"}
        for name, out in {**forgiven, **refused}.items():
            self.case(name, "t 1\nt 2", out)
        strict = self.polyrun("test", ".")
        self.assert_tally(strict, 0, 6)
        self.assertEqual(strict.out.count("--ignore-trailing-space forgives"), len(forgiven))
        lenient = self.polyrun("test", ".", "--ignore-trailing-space")
        self.assertEqual(set(re.findall(r"FAIL \./(\w+)", lenient.out)), set(refused))

    def test_a_terminal_shows_progress_and_then_erases_it(self) -> None:
        self.case("a", "t 1", "1\n")
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        done = subprocess.run([POLYRUN, "test", "."], cwd=self.folder, stdout=subprocess.PIPE,
                              stderr=terminal, timeout=PATIENCE)
        self.assertEqual(done.stdout, b"1 passed, 0 failed\n")
        shown = b""
        while not shown.endswith(b" \r"):
            shown += os.read(screen, 1000)
        self.assertRegex(shown, rb"\A(\r[01]/1 done, 0 failed)+\r {18}\r\Z")

    def test_the_report_is_turkish_for_tr_lang_or_on_request(self) -> None:
        self.write("a.trl", "1 de")
        self.write("a.out", "2")
        default = self.polyrun("test", ".")
        self.assertIn("FAIL ./a.trl: çıktı farklı\n", default.out)
        self.assert_tally(default, 0, 1)
        self.assertIn("stdout differs", self.polyrun("test", ".", "--messages", "en").out)
        self.case("b", "zap", "1\n")
        self.write("c.ty", "")
        turkish = self.polyrun("test", ".", "--messages", "tr").out
        self.assertIn("KALDI ./b.ty: çıkış durumu 1, beklenen 0; çıktı farklı\n", turkish)
        self.assertTrue(turkish.endswith("1 atlandı\n0 geçti, 2 kaldı\n"), turkish)

    def test_a_report_gets_its_folder_or_joins_a_stream(self) -> None:
        self.case("a", "t 1", "1\n")
        self.assert_tally(self.polyrun("test", ".", "--junit", "new/deep/r.xml"), 1, 0)
        self.assertTrue((self.folder / "new/deep/r.xml").exists())
        log = self.write("log", "earlier\n")
        with log.open("a") as stream:
            subprocess.run([POLYRUN, "test", ".", "--junit", "/dev/stdout", "--csv", "-"],
                           cwd=self.folder, stdout=stream, timeout=PATIENCE)
        self.assertRegex(log.read_text("utf-8"),
                         r"(?s)\Aearlier\n<\?xml.*program,passed.*\n1 passed, 0 failed\n\Z")

    def test_junit_classes_have_real_names(self) -> None:
        self.case("a", "t 1", "1\n")
        self.case("sub/b", "t 1", "1\n")
        for paths, names in {(".",): [self.folder.name, "sub"], ("a.ty",): [self.folder.name],
                             ("sub/../sub/",): ["sub"]}.items():
            self.polyrun("test", *paths, "--junit", "r.xml")
            cases = ElementTree.parse(self.folder / "r.xml").iter("testcase")
            self.assertEqual([case.get("classname") for case in cases], names)

    def test_update_records_what_happened(self) -> None:
        self.write("a.ty", "t 1\nzap")
        self.assertEqual(self.polyrun("test", "a.ty", "--update").out,
                         "UPDATED a.ty\n1 passed, 0 failed\n")
        self.assertEqual((self.folder / "a.exit").read_text(), "1\n")
        self.assertIn("Unknown Command", (self.folder / "a.err").read_text())
        self.assert_tally(self.polyrun("test", "."), 1, 0)

        self.write("a.ty", "t 2")
        self.polyrun("test", ".", "--update")
        self.assertEqual({path.name: path.read_text() for path in self.folder.iterdir()},
                         {"a.ty": "t 2", "a.out": "2\n", "a.err": ""})

    def test_junit_is_well_formed_whatever_is_printed(self) -> None:
        self.case("ok", "t 1", "1\n")
        self.write('<"a&\x01>.ty', "t ]]> <b> & \x1b[0m \x07 \ufffe \uffff 😀")
        self.write('<"a&\x01>.out', b"\xff\x00\xed\xa0\x80\n")
        self.assert_tally(self.polyrun("test", ".", "--junit", "report.xml"), 1, 1)
        suite = ElementTree.parse(self.folder / "report.xml").getroot()[0]
        self.assertEqual((suite.get("tests"), suite.get("failures")), ("2", "1"))
        self.assertEqual([case.get("name") for case in suite], ['<"a&\\x01>.ty', "ok.ty"])
        self.assertIn("]]> <b> & \\x1b[0m", suite[0].findtext("failure", ""))


if __name__ == "__main__":
    main()
