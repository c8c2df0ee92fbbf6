"""polyrun test --runner"""
import os
import select
import shlex
import signal
import subprocess

from harness import PATIENCE, POLYRUN, Run, main
from suites import SuiteTest


class OtherRunnerTest(SuiteTest):
    def test_a_name_stays_one_argument_and_nothing_is_expanded(self) -> None:
        for name in ["a b", "$(touch x);'\"", "{}", "*", "-n"]:
            shown = f"./{name}" if name.startswith("-") else name
            self.case(name, "", f"[$HOME][two words][][a\"b][--file={shown}.ty][>][;]")
        command = r'''printf [%s] $HOME 'two words' "" "a\"b" --file={} > \;'''
        self.assert_tally(self.polyrun("test", ".", "--runner", command), 5, 0)

    def test_paths_in_the_command_start_from_the_current_folder(self) -> None:
        self.write("my tools/run.sh", '#!/bin/sh\necho "$@"; cat; exit 3\n').chmod(0o755)
        self.write("suite/a.lua", "")
        for extension, text in {"args": "-x", "in": "hi", "out": "-x a.lua\nhi", "exit": "3"}.items():
            self.write(f"suite/a.{extension}", text)
        for command in ["'my tools/run.sh' {}", r"sh my\ tools/run.sh {}"]:
            self.assert_tally(self.polyrun("test", "suite", "--runner", command), 1, 0)

    def test_it_grades_too(self) -> None:
        self.write("cases/one.out", "1\n")
        self.write("class/a.ty", "t 1")
        command = f"{shlex.quote(POLYRUN)} --jit off {{}}"
        self.assertEqual(self.polyrun("test", "class", "--cases", "cases", "--runner", command),
                         Run(0, "class/a.ty: 1/1\n1 passed, 0 failed\n", ""))

    def test_a_command_that_cannot_work_is_refused_once(self) -> None:
        self.case("a", "", "")
        for mention, options in {"{} for the file": ["cat"], "not ''": [""], "not '{}'": ["{}"],
                                 "quotes": ["cat '{}"], "installed": ["./missing {}"],
                                 "--max-steps": ["cat {}", "--max-steps", "1"]}.items():
            run = self.polyrun("test", ".", "--runner", *options)
            self.assertEqual((run.status, run.out), (2, ""))
            self.assertIn(mention, run.err)

    def test_closing_its_streams_does_not_stop_the_clock(self) -> None:
        self.write("a.sh", "exec sleep 1000 >&- 2>&-")
        self.write("a.out", "")
        run = self.polyrun("test", ".", "--runner", "sh {}", "--timeout", "0.1")
        self.assertIn("timed out", run.out)

    def test_nothing_outlives_its_case_or_the_runner(self) -> None:
        os.mkfifo(self.folder / "alive")
        self.write("a.out", "")
        for ending, status in [("", 0), ("wait", -signal.SIGTERM)]:
            self.write("a.sh", f"exec 3>alive; sleep 1000 & echo >&3; {ending}")
            command = [POLYRUN, "test", "a.sh", "--runner", "sh {}", "--timeout", str(PATIENCE)]
            with subprocess.Popen(command, cwd=self.folder, stdout=subprocess.DEVNULL) as runner:
                with open(self.folder / "alive", "rb", buffering=0) as alive:
                    alive.read(1)
                    if ending:
                        runner.terminate()
                    self.assertEqual(runner.wait(PATIENCE), status)
                    # The pipe ends when the last process that holds it does.
                    self.assertTrue(select.select([alive], [], [], PATIENCE)[0])


if __name__ == "__main__":
    main()
