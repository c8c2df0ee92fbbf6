"""polyrun repl, from a pipe"""
from harness import Run, ToolTest, main
from languages import LANGUAGES


class PipedReplTest(ToolTest):
    def repl(self, language: str, entries: str, *options: str) -> Run:
        return self.polyrun("repl", "--lang", language, *options, stdin=entries)

    def test_state_outlasts_an_error(self) -> None:
        for language in LANGUAGES:
            with self.subTest(language.id):
                define, use = language.tidy.splitlines()
                error = language.faulty.splitlines()[0]
                run = self.repl(language.id, f"{define}\n{error}\n\n{use}")
                self.assertEqual((run.status, run.out), (0, language.prints))
                self.assertIn("<repl>", run.err)

    def test_an_open_block_takes_more_lines(self) -> None:
        for language, entries, printed in [
            ("trl", "işlev kare\n\n  kpy * ver\nson\n4 kare de\n", "16"),
            ("trl", '"a\nb" de\n', "a\nb"),
            ("turl1", "if value 1\nprint value a\nthen\nprint value b\n", "a\nb\n"),
            ("tur", "byte@a =\n1\n;\n", "a\t--- BYTE\t--- 1\n"),
        ]:
            with self.subTest(entries):
                self.assertEqual(self.repl(language, entries), Run(0, printed, ""))

    def test_an_entry_left_open_is_an_error(self) -> None:
        self.assertIn("Syntax Error", self.repl("tur", "byte@a =").err)

    def test_the_stack_is_shown_and_kept(self) -> None:
        run = self.repl("trl", "11 22\n+ de\n")
        self.assertRegex(run.out, r"\A[^\n]*11[^\n]*22[^\n]*\n33\Z")
        self.assertEqual(run.err, "")

    def test_a_program_reads_the_line_after_its_entry(self) -> None:
        self.assertEqual(self.repl("trl", "girdi -> ad\nAda\nad de\n"), Run(0, "Ada", ""))

    def test_limits_count_afresh_for_each_entry(self) -> None:
        run = self.repl("ty", "e a a\na\nt next\n", "--max-steps", "50")
        self.assertIn("--max-steps", run.err)
        self.assertEqual((run.status, run.out), (0, "next\n"))

    def test_takes_text_from_notepad_and_survives_junk(self) -> None:
        run = self.polyrun("repl", "--lang", "ty", stdin="\ufefft a\r\n".encode() + b"\0\xff\0\nr\r\n")
        self.assertEqual((run.status, run.out), (0, "a\na\n"))

    def test_traces(self) -> None:
        self.assertIn("| a = [1]", self.repl("ty", "l a 1\n", "--trace").err)

    def test_needs_a_known_language(self) -> None:
        for run in [self.polyrun("repl"), self.repl("cobol", "")]:
            self.assertEqual(run.status, 2)
            self.assertIn("tyler", run.err)


if __name__ == "__main__":
    main()
