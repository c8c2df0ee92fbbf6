"""polyrun test --cases, and its reports."""
import csv
import os
import re
import subprocess
import unicodedata
from pathlib import Path
from xml.etree import ElementTree

from harness import PATIENCE, POLYRUN, PROJECT, Run, main
from suites import ENDLESS, SuiteTest

ECHO = r'girdi de "\n" de'


class GradingTest(SuiteTest):
    def setUp(self) -> None:
        super().setUp()
        for name in ["one", "two"]:
            self.write(f"cases/{name}.in", f"{name}\n")
            self.write(f"cases/{name}.out", f"{name}\n")

    def grade(self, *arguments: str) -> Run:
        return self.polyrun("test", "--cases", "cases", *arguments)

    def scores(self, run: Run) -> dict[str, str]:
        return dict(re.findall(r"(?m)^(.*): (\d+/\d+)$", run.out))

    def table(self) -> list[list[str]]:
        self.assertTrue((self.folder / "m.csv").read_bytes().startswith(b"\xef\xbb\xbf"))
        with open(self.folder / "m.csv", encoding="utf-8-sig", newline="") as file:
            return list(csv.reader(file))

    def test_each_program_gets_a_score_and_its_first_difference(self) -> None:
        self.write("class/ada.trl", ECHO)
        self.write("class/bob.ty", "t six")
        self.assertEqual(self.grade("class"), Run(1, """\
class/ada.trl: 2/2
class/bob.ty: 0/2
FAIL class/bob.ty (one): stdout differs
--- cases/one.out
+++ actual stdout
@@ line 1 @@
-one
+six

2 passed, 2 failed
""", ""))

    def test_a_bad_submission_costs_only_its_own_score(self) -> None:
        self.write("class/good.trl", ECHO)
        self.write("class/binary.trl", bytes(range(256)))
        self.write("class/flood.ty", ENDLESS.replace("l n0", "l n0 " + "x" * 1000))
        self.write("class/loop.ty", ENDLESS)
        (self.folder / "class/gone.ty").symlink_to("nowhere")
        run = self.grade("class", "--max-steps", "10000", "--max-output", "1M")
        self.assertEqual(list(self.scores(run).values()), ["0/2", "0/2", "0/2", "2/2", "0/2"])
        self.assert_tally(run, 2, 8)
        self.assertIn("timed out", self.grade("class/loop.ty", "--timeout", "0.05").out)

    def test_a_case_has_its_status_and_arguments(self) -> None:
        self.write("cases/deep/three.out", "Ada\n")
        self.write("cases/deep/three.exit", "1")
        self.write("cases/deep/three.args", "setup.ty\n")
        self.write("cases/deep/setup.ty", "l who Ada")
        self.write("a.ty", "t who\nzap")
        self.assert_tally(self.grade("a.ty", "--filter", "deep/three"), 1, 0)

    def test_a_folder_with_an_entry_file_is_one_program(self) -> None:
        self.write("class/ada/giriş.trl", 'yükle "lib/echo"*')
        self.write("class/ada/lib/echo.trl", ECHO)
        self.assertEqual(self.grade("class").out,
                         "class/ada/giriş.trl: 2/2\n1 skipped\n2 passed, 0 failed\n")

    def test_one_entry_file_does_not_hide_the_class(self) -> None:
        for name in ["giriş", "ada"]:
            self.write(f"class/{name}.trl", ECHO)
        for folder in ["class", "class/"]:
            self.assert_tally(self.grade(folder), 4, 0)

    def test_file_errors_are_turkish_for_a_class_in_tr_lang(self) -> None:
        self.write("class/ada.trl", ECHO)
        (self.folder / "class/can.trl").symlink_to("nowhere")
        run = self.grade("class", "gone")
        self.assertIn("'class/can.trl' okunamıyor: böyle bir dosya yok", run.out)
        self.assertIn("'gone' okunamıyor: böyle bir dosya yok", run.err)

    def test_nothing_is_left_out_in_silence(self) -> None:
        self.write("class/ada.trl.txt", ECHO)
        self.write("cases/three.in", "")
        run = self.grade("class")
        self.assert_tally(run, 0, 0)
        for mention in ["'class/ada.trl.txt' is not graded", "'cases/three.in' has no .out"]:
            self.assertIn(mention, run.err)
        self.assert_tally(self.grade("class", "--lang", "trl"), 2, 0)

    def test_a_shard_holds_whole_programs(self) -> None:
        for name in "abc":
            self.write(f"{name}.trl", ECHO)
        self.assertEqual(self.scores(self.grade(".", "--shard", "1/2")),
                         {"./a.trl": "2/2", "./c.trl": "2/2"})

    def test_update_records_a_solution_but_not_a_class_that_disagrees(self) -> None:
        self.write("cases/three.in", "three\n")
        self.write("solution.trl", ECHO)
        self.write("wrong.ty", "t one")
        self.assertEqual(self.grade(".", "--update").status, 1)
        self.assertFalse((self.folder / "cases/three.out").exists())
        self.assert_tally(self.grade("solution.trl", "--update"), 3, 0)
        self.assertEqual((self.folder / "cases/three.out").read_text(), "three\n")

    def test_the_table_keeps_every_name_as_text(self) -> None:
        self.write("cases/=1.out", "")
        cells = {"=1+1.ty": "'=1+1.ty", "+a.ty": "'+a.ty", "-a.ty": "'-a.ty", "@a.ty": "'@a.ty",
                 " =a.ty": "' =a.ty", 'a,"b";=c.ty': 'a,"b";=c.ty', "\t=a\n.ty": "\\t=a\\n.ty",
                 unicodedata.normalize("NFD", "Çağrı.ty"): "Çağrı.ty"}
        for name in cells:
            self.write(name, "t two")
        self.grade("--csv", "m.csv", "--", *cells)
        heading, *rows = self.table()
        self.assertEqual(heading, ["program", "passed", "failed", "'=1", "one", "two"])
        self.assertCountEqual(rows, [[cell, "1", "2", "0", "0", "1"] for cell in cells.values()])

    def test_junit_has_a_class_for_each_program(self) -> None:
        self.write("a.ty", "t two")
        self.grade(".", "--junit", "r.xml")
        cases = ElementTree.parse(self.folder / "r.xml").iter("testcase")
        self.assertEqual([(case.get("classname"), case.get("name"), len(case)) for case in cases],
                         [("a.ty", "one", 1), ("a.ty", "two", 0)])


class ManualTest(SuiteTest):
    def test_the_sessions_in_the_manual_are_true(self) -> None:
        manual = (PROJECT / "docs/testing.md").read_text("utf-8")
        sessions = re.findall(r"(?s)```console\n(.*?)```", manual)
        self.assertTrue(sessions)
        environment = {**os.environ, "PATH": f"{Path(POLYRUN).parent}:{os.environ['PATH']}"}
        for step in re.split(r"(?m)^\$ ", "".join(sessions))[1:]:
            command, expected = step.split("\n", 1)
            done = subprocess.run(["bash", "-c", command], cwd=self.folder, env=environment,
                                  stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                                  encoding="utf-8-sig", timeout=PATIENCE)
            self.assertEqual(done.stdout, expected, command)


if __name__ == "__main__":
    main()
