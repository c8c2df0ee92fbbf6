"""Closed pipes, full disks, signals and streams that keep the program waiting."""
import os
import pty
import resource
import signal
import subprocess
import unittest

from driver import PATIENCE, DriverTest, Outcome, read_until

PRINTS_FOR_EVER = {
    "p.turl1": "while value 1; print value y; then",
    "p.turl2": "print value y; goto line 0",
    "p.trl": ":. doğru iken 'y\\n' de son",
    "p.ty": "l n0 y\n" + "".join(f"l n{i + 1} n{i} n{i}\n" for i in range(60)) + "t n60\n",
}
ASKS = {
    "p.turl1": "print value name?; print input string",
    "p.turl2": "create string s; output value name?; input string s; print string s",
    "p.trl": "'name?' de girdi de",
}


def default_interrupt() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)


class Output(DriverTest):
    def test_a_closed_pipe_ends_the_run_quietly(self) -> None:
        for name, source in PRINTS_FOR_EVER.items():
            with self.subTest(name):
                process = self.start(self.write(name, source))
                self.assertEqual(process.stdout.read(2), b"y\n")
                process.stdout.close()
                self.assertEqual(process.wait(PATIENCE), -signal.SIGPIPE)
                self.assertEqual(process.stderr.read(), b"")

    def test_a_full_disk_is_an_error(self) -> None:
        programs = {**PRINTS_FOR_EVER, "short.ty": "t a", "p.tur": "byte@b = 1;"}
        for argument in ["--help", *(self.write(*program) for program in programs.items())]:
            with self.subTest(argument), open("/dev/full", "wb") as full:
                self.assert_fails(self.polyrun("--messages", "en", argument, stdout=full), 1,
                                  "No space left")

    def test_a_file_size_limit_is_an_error_and_keeps_what_fitted(self) -> None:
        with open(self.folder / "out", "wb") as file:
            outcome = self.polyrun(
                self.write("p.ty", PRINTS_FOR_EVER["p.ty"]), stdout=file,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        self.assert_fails(outcome, 1, "File too large")
        self.assertEqual((self.folder / "out").read_text(), "y\n" * 500)

    def test_closed_standard_streams_are_errors(self) -> None:
        program = self.write("p.turl1", "print input string")
        self.assert_fails(self.polyrun(program, preexec_fn=lambda: os.close(0)), 1, "Input Error")
        self.assert_fails(self.polyrun(program, preexec_fn=lambda: os.close(1)), 1, "Output Error")

    def test_nothing_is_lost_in_a_non_blocking_pipe(self) -> None:
        outcome = self.polyrun("--lang", "trl", "-e", "'ab' * 500000 de",
                               preexec_fn=lambda: os.set_blocking(1, False))
        self.assertEqual(outcome, Outcome("ab" * 500000))

    def test_a_terminal_gets_each_line_at_once(self) -> None:
        ours, theirs = pty.openpty()
        self.start("--lang", "turl2", "-e", "print value early; goto offset 0", stdout=theirs)
        os.close(theirs)
        self.assertEqual(read_until(ours, b"\n"), b"early\r\n")
        os.close(ours)


class Waiting(DriverTest):
    def test_a_prompt_comes_before_the_wait(self) -> None:
        for name, source in ASKS.items():
            with self.subTest(name):
                process = self.start(self.write(name, source))
                self.assertIn(b"name?", read_until(process.stdout.fileno(), b"name?"))
                self.assertEqual(self.finish(process, b"Ada\n").stdout.strip(), "Ada")

    def test_the_timeout_ends_every_kind_of_wait(self) -> None:
        os.mkfifo(self.folder / "never-written.ty")
        waits = {
            "for input": [self.write("ask.trl", ASKS["p.trl"])],
            "for a reader": [self.write("p.ty", PRINTS_FOR_EVER["p.ty"])],
            "for a reader of the trace": ["--trace", self.write("loop.turl2", "goto offset 0")],
            "for the program": ["--lang", "tyler", "-"],
            "for a named pipe": ["never-written.ty"],
        }
        for wait, arguments in waits.items():
            with self.subTest(wait):
                self.assertEqual(self.start("--timeout", "0.1", *arguments).wait(PATIENCE), 3)
        self.assert_fails(self.polyrun("--timeout", "0.1", "loop.turl2"), 3, "--timeout 0.1 ")

    def test_endless_input_passes_a_limit(self) -> None:
        with open("/dev/zero", "rb") as zeros:
            outcome = self.polyrun("--max-memory", "1M", "--lang", "trl", "-e", "girdi", stdin=zeros)
        self.assert_fails(outcome, 3, "--max-memory")
        self.assert_fails(self.polyrun("--lang", "tyler", "/dev/zero"), 3, "256 MiB")

    @unittest.skipIf(os.environ.get("POLYRUN_SANITIZE"), "sanitizers reserve terabytes")
    def test_running_out_of_real_memory_passes_a_limit(self) -> None:
        outcome = self.polyrun(
            "--lang", "trl", "-e", "1 de 'ab' :. doğru iken kpy +, son",
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (200 << 20, 200 << 20)))
        self.assert_fails(outcome, 3, "--max-memory", stdout="1")


class Interrupt(DriverTest):
    def test_ctrl_c_flushes_what_was_printed(self) -> None:
        # The first 64 KiB arriving shows that the last few bytes are in the buffer.
        source = "'a' * 65540 de :. doğru iken son"
        process = self.start("--lang", "trl", "-e", source, preexec_fn=default_interrupt)
        first = os.read(process.stdout.fileno(), 1)
        while len(first) < 65536:
            first += os.read(process.stdout.fileno(), 65536 - len(first))
        process.send_signal(signal.SIGINT)
        self.assertEqual(self.finish(process), Outcome("aaaa", "", -signal.SIGINT))

    def test_ctrl_c_ends_a_wait(self) -> None:
        for source, options in [(ASKS["p.trl"], []), (PRINTS_FOR_EVER["p.trl"], []),
                                ("1 de :. doğru iken son", ["--trace"])]:
            with self.subTest(source):
                process = self.start(*options, self.write("p.trl", source),
                                     preexec_fn=default_interrupt)
                process.stdout.read(1)
                process.send_signal(signal.SIGINT)
                self.assertEqual(process.wait(PATIENCE), -signal.SIGINT)

    def test_an_ignored_ctrl_c_stays_ignored(self) -> None:
        process = self.start(self.write("p.trl", ASKS["p.trl"]),
                             preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_IGN))
        read_until(process.stdout.fileno(), b"name?")
        process.send_signal(signal.SIGINT)
        self.assertEqual(self.finish(process, b"Ada\n"), Outcome("Ada"))


class FixedLimits(DriverTest):
    def test_blocks_nest_exactly_as_deep_as_promised(self) -> None:
        shapes = [("p.trl", "(", "1", ")"), ("p.trl", "doğru ise ", "", "son "),
                  ("p.turl1", "if value 1\n", "", "then\n")]
        for name, opening, middle, closing in shapes:
            with self.subTest(opening):
                self.write(name, opening * 10_000 + middle + closing * 10_000)
                self.assertEqual(self.polyrun("--no-warnings", name), Outcome(""))
                self.write(name, opening * 10_001 + middle + closing * 10_001)
                self.assert_fails(self.polyrun("--messages", "en", name), 3, "10,000")

    def test_imports_nest_exactly_as_deep_as_promised(self) -> None:
        for level in range(201):
            self.write(f"m{level}.trl", f"yükle 'm{level + 1}'*")
        self.write("m201.trl", "1 de")
        self.assertEqual(self.polyrun("m1.trl"), Outcome("1"))
        self.assert_fails(self.polyrun("m0.trl"), 3, "200")


class Files(DriverTest):
    def test_no_imports_opens_nothing_else(self) -> None:
        self.write("turl.lang", "print = yaz")
        program = self.write("p.turl1", "print value a")
        self.assertEqual(self.polyrun(program).status, 1)
        self.assertEqual(self.polyrun("--no-imports", program), Outcome("a\n"))

    def test_an_import_cannot_wait_on_a_pipe(self) -> None:
        for name in ("pipe.trl", "pipe.ty"):
            with self.subTest(name):
                os.mkfifo(self.folder / name)
                outcome = self.polyrun("--messages", "en", self.write("p.trl", f"yükle '{name}'*"))
                self.assert_fails(outcome, 1, "DosyaHatası", name)

    def test_an_unreadable_file_says_why_and_nothing_runs(self) -> None:
        good = self.write("good.ty", "t a")
        (self.folder / "loop.ty").symlink_to("loop.ty")
        (self.folder / "empty").mkdir()
        reasons = {"gone.ty": "No such file", "loop.ty": "symbolic links", "empty": "directory"}
        if os.geteuid() != 0:
            (self.folder / self.write("secret.ty", "t a")).chmod(0)
            reasons["secret.ty"] = "Permission denied"
        for name, reason in reasons.items():
            with self.subTest(name):
                self.assert_fails(self.polyrun(good, name), 2, name, reason)

    def test_output_precedes_the_error_on_a_shared_stream(self) -> None:
        outcome = self.polyrun(self.write("p.ty", "t first\nnope"), stderr=subprocess.STDOUT)
        self.assertTrue(outcome.stdout.startswith("first\np.ty:2:1: error"), outcome.stdout)


if __name__ == "__main__":
    unittest.main()
