"""`polyrun test` is never green, or red, by accident."""
import os
import signal
import subprocess
import unicodedata
from typing import Callable
from xml.etree import ElementTree

from harness import PATIENCE, POLYRUN, Run, main
from suites import SuiteTest


class Surroundings(SuiteTest):
    def start_after(self, prepare: Callable[[], object]) -> Run:
        done = subprocess.run([POLYRUN, "test", "."], cwd=self.folder, capture_output=True,
                              text=True, preexec_fn=prepare, timeout=PATIENCE)
        return Run(done.returncode, done.stdout, done.stderr)

    def test_statuses_count_though_sigchld_is_ignored(self) -> None:
        self.case("bad", "zap", "")
        self.case("good", "t 1", "1\n")
        self.assert_tally(
            self.start_after(lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN)), 1, 1)

    def test_closed_streams_do_not_reach_the_cases(self) -> None:
        self.write("a.trl", "girdi de")
        self.write("a.in", "x\n")
        self.write("a.out", "x")
        self.assert_tally(self.start_after(lambda: os.close(0)), 1, 0)
        self.assert_tally(self.start_after(lambda: (os.close(0), os.close(2))), 1, 0)
        self.assertEqual(self.start_after(lambda: os.close(1)).status, 1)


class Files(SuiteTest):
    def test_a_link_to_nothing_fails_its_case(self) -> None:
        extensions = ["out", "in", "err", "exit", "args", "ty"]
        for extension in extensions:
            self.case(extension, "", "")
            link = self.folder / f"{extension}.{extension}"
            link.unlink(missing_ok=True)
            link.symlink_to("gone")
        self.write("ty.exit", "2")
        for options in [[], ["--update"]]:
            self.assert_tally(self.polyrun("test", ".", *options), 0, len(extensions))

    def test_an_expectation_that_is_no_file_fails_its_case(self) -> None:
        for name in "abc":
            self.write(f"{name}.ty", "")
        (self.folder / "a.out").mkdir()
        os.mkfifo(self.folder / "b.out")
        (self.folder / "c.out").symlink_to("c.out")
        self.assert_tally(self.polyrun("test", "."), 0, 3)

    def test_names_may_be_spelled_as_on_windows_or_a_mac(self) -> None:
        self.write("c.TRL", "girdi de x de yok")
        for extension, text in {"OUT": "12", "IN": "1", "Exit": "1", "ARGS": "--set=x=2"}.items():
            self.write(f"c.{extension}", text)
        self.write("ş.ty", "t 1")
        self.write(unicodedata.normalize("NFD", "ş.out"), "1\n")
        self.assertEqual(self.polyrun("test", "."), Run(0, "2 passed, 0 failed\n", ""))
        self.assert_tally(self.polyrun("test", "c.TRL", "ş.ty"), 2, 0)

    def test_input_is_decoded_like_output(self) -> None:
        inputs = ["ğ\nş\n".encode("cp1254"), "ğ\rş\r".encode(), "ğ\nş\n".encode("utf-32")]
        for number, content in enumerate(inputs):
            self.write(f"{number}.trl", "girdi de '|' de girdi de")
            self.write(f"{number}.in", content)
            self.write(f"{number}.out", "ğ|ş")
        self.assert_tally(self.polyrun("test", "."), 3, 0)

    def test_a_case_that_lost_its_expectation_is_mentioned(self) -> None:
        self.write("a.ty", "")
        self.write("a.in", "")
        self.assertIn("'./a.in' has no .out", self.polyrun("test", ".").err)

    def test_a_case_counts_once_however_it_is_named(self) -> None:
        self.case("a", "t 1", "1\n")
        self.assert_tally(self.polyrun("test", ".", "a.ty", "a.out", self.folder), 1, 0)

    def test_an_empty_shard_is_fine_and_an_empty_filter_is_not(self) -> None:
        self.case("a", "t 1", "2\n")
        self.assertEqual(self.polyrun("test", ".", "--shard", "9/9"),
                         Run(0, "0 passed, 0 failed\n", ""))
        self.assert_tally(self.polyrun("test", ".", "--shard", "9/9", "--filter", "z"), 0, 0)

    def test_a_missing_path_is_an_error_in_junit_too(self) -> None:
        self.case("a", "t 1", "1\n")
        run = self.polyrun("test", "gone", ".", "--junit", "r.xml")
        self.assertEqual((run.status, run.out), (2, "1 passed, 0 failed\n"))
        report = ElementTree.parse(self.folder / "r.xml").getroot()
        self.assertEqual((report.get("tests"), report.get("errors")), ("2", "1"))


class SharedExpectations(SuiteTest):
    def assert_refused(self, *arguments: str, names: tuple[str, str]) -> None:
        before = {path: path.read_bytes() for path in self.folder.iterdir()}
        run = self.polyrun("test", *arguments, "--update", "--messages", "en")
        self.assertEqual(run.status, 1, run)
        self.assertRegex(run.out, "{}' and '.*{}' share it and disagree".format(*names))
        self.assertEqual({path: path.read_bytes() for path in self.folder.iterdir()}, before)

    def test_programs_of_one_name_must_agree(self) -> None:
        self.write("a.ty", "t 1")
        self.write("a.tyler", "t 2")
        for old in ["old\n", "2\n"]:
            self.write("a.out", old)
            for arguments in [["."], ["a.ty"], [".", "--shard", "1/2"]]:
                self.assert_refused(*arguments, names=("a.ty", "a.tyler"))
        self.write("a.tyler", "t 1\nzap")
        self.write("a.out", "1\n")
        self.assert_refused(".", names=("a.ty", "a.tyler"))

    def test_linked_expectations_must_agree(self) -> None:
        self.case("a", "t 1", "old\n")
        self.write("b.ty", "t 2")
        for link in [os.symlink, os.link]:
            link(self.folder / "a.out", self.folder / "b.out")
            self.assert_refused(".", names=("a.ty", "b.ty"))
            (self.folder / "b.out").unlink()

    def test_programs_that_agree_are_updated(self) -> None:
        self.case("a", "t 1\nzap", "old\n")
        self.write("a.tyler", "t 1\nzap")
        self.assert_tally(self.polyrun("test", ".", "--update"), 2, 0)
        self.assert_tally(self.polyrun("test", "."), 2, 0)


if __name__ == "__main__":
    main()
