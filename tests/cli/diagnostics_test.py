"""The forms that errors take, and the trace."""
import json
import os
import pty
import unittest

from driver import DriverTest, read_until

# Each fails on its second line, on a word that holds an escape code.
FAILING = {
    "p.turl1": "print value a\nprint byte x\x1b[2J",
    "p.turl2": "print value a\nprint number x\x1b[2J",
    "p.ty": "t a\nx\x1b[2J",
    "p.tur": "byte@a = 1;\nbyte@b = x\x1b[2J;",
    "p.trl": "1 at\nx\x1b[2J",
}
FIELDS = ["severity", "name", "message", "file", "line", "column", "end_line", "end_column", "hint",
          "edit"]


class Diagnostics(DriverTest):
    def on_terminal(self, *arguments: str, **environment: str) -> bytes:
        ours, theirs = pty.openpty()
        self.polyrun(*arguments, stderr=theirs,
                     env={**os.environ, "TERM": "xterm", "NO_COLOR": "", **environment})
        os.write(theirs, b"<end>")
        shown = read_until(ours, b"<end>")
        os.close(ours)
        os.close(theirs)
        return shown

    def test_json_is_one_whole_object_a_line(self) -> None:
        for name, source in FAILING.items():
            with self.subTest(name):
                outcome = self.polyrun("--diagnostics", "json", self.write(name, source))
                (error,) = map(json.loads, outcome.stderr.splitlines())
                self.assertEqual(list(error), FIELDS)
                self.assertEqual((error["severity"], error["file"], error["line"]),
                                 ("error", name, 2))

    def test_an_unreadable_file_is_json_too(self) -> None:
        error = json.loads(self.polyrun("--diagnostics", "json", "gone.ty").stderr)
        self.assertEqual((error["name"], error["line"]), ("File Error", None))

    def test_no_form_passes_on_escape_codes_or_megabytes(self) -> None:
        for name, source in FAILING.items():
            self.write(name, source.replace("[2J", "[2J" + "z" * 1_000_000))
            for form in ("plain", "rich", "json"):
                with self.subTest(name, form=form):
                    outcome = self.polyrun("--diagnostics", form, "--trace", name)
                    self.assertEqual(outcome.status, 1)
                    self.assertNotIn("\x1b", outcome.stderr)
                    self.assertLess(len(outcome.stderr), 2000)

    def test_a_terminal_gets_the_rich_form_in_colour(self) -> None:
        program = self.write("p.ty", "nope")
        self.assertIn(b"\x1b[1;31m^^^^", self.on_terminal(program))
        for colourless in ({"NO_COLOR": "1"}, {"TERM": "dumb"}):
            shown = self.on_terminal(program, **colourless)
            self.assertIn(b"1 | nope\r\n  | ^^^^", shown)
            self.assertNotIn(b"\x1b", shown)
        self.assertTrue(self.on_terminal("--diagnostics", "plain", program).startswith(b"p.ty:1:1"))

    def test_limits_speak_the_programs_language(self) -> None:
        loop = ["--max-steps", "5", self.write("p.trl", ":. doğru iken son")]
        self.assert_fails(self.polyrun(*loop), 3, "[HATA] p.trl", "SınırAşıldı", "sınırından")
        self.assert_fails(self.polyrun("--messages", "en", *loop), 3, "[ERROR] p.trl", "SınırAşıldı",
                          "more steps")

    def test_the_trace_shows_each_line_and_its_change(self) -> None:
        program = self.write("p.turl2", "create number n = 6\n  number n *= 7\nprint number n\n")
        outcome = self.polyrun("--trace", program)
        self.assertEqual(outcome.stdout, "42\n")
        self.assertRegex(outcome.stderr, r"(?m)^p.turl2:2:3: number n \*= 7 +\| .*n = 42$")

    def test_logging_is_off_until_asked_for(self) -> None:
        program = self.write("p.ty", "t a")
        self.assertEqual(self.polyrun("--log-level", "error", program).stderr, "")
        self.assert_fails(self.polyrun("--log-level", "debug", program), 0,
                          "[debug] running p.ty as tyler", stdout="a\n")


if __name__ == "__main__":
    unittest.main()
