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

    def test_answers_help_and_exit(self) -> None:
        for language in LANGUAGES:
            with self.subTest(language.id):
                run = self.repl(language.id, f"help\nyardım\n{language.tidy}exit\n{language.faulty}")
                self.assertEqual((run.status, run.err), (0, ""))
                self.assertTrue(run.out.endswith(language.prints))
                self.assertEqual(run.out.count("bu yazıyı gösterir"), 2 if language.id == "tr-lang" else 1)
                self.assertIn(f" {language.keyword} ", run.out)
        for word in ["çık", "#çık", "cik", " quit() ", "EXIT"]:
            self.assertEqual(self.repl("trl", f"1 de\n{word}\n2 de\n"), Run(0, "1", ""), word)

    def test_a_defined_name_is_no_command(self) -> None:
        self.assertEqual(self.repl("trl", "işlev çık 1 de son\nçık\n#exit\n2 de\n#çık\n3 de").out, "12")
        self.assertEqual(self.repl("ty", "e help t mine\nhelp\n").out, "mine\n")
        self.assertEqual(self.repl("trl", '"a\nexit\n" de').out, "a\nexit\n")

    def test_a_turl_v2_loop_runs_as_in_a_file(self) -> None:
        count = "number i += 1\noutput number i\n"
        for program, typed, printed in [
            (f"mark top\n{count}if number i < value 3 goto mark top\n", "", "123"),
            (f"mark a\nif number i = value 2 goto mark b\n\n{count}goto mark a\nmark b\n", "", "12"),
            (f"mark a\n{count}if number i < value 2 goto mark a\nif number i < value 4 goto mark a\n", "", "1234"),
            (f"{count}if number i < value 3 goto offset -2\n", "", "123"),
            (f"{count}if number i < value 3 goto line 1\n", "", "123"),
            ("mark a\ninput number i\noutput number i\nif number i > value 0 goto mark a\n", "7\n0\n", "70"),
            (f"mark a\n{count}if number i < value 2 goto mark a\n" * 2, "", "123"),
            ("mark unused\ninput number i\n", "5\noutput number i\n", "5"),
        ]:
            with self.subTest(program):
                run = self.repl("turl2", "create number i\n" + program + typed + "output value .")
                self.assertEqual((run.status, run.out), (0, printed + "."), run.err)

    def test_traces(self) -> None:
        self.assertIn("| a = [1]", self.repl("ty", "l a 1\n", "--trace").err)

    def test_needs_a_known_language(self) -> None:
        for run in [self.polyrun("repl"), self.repl("cobol", "")]:
            self.assertEqual(run.status, 2)
            self.assertIn("tyler", run.err)


if __name__ == "__main__":
    main()
