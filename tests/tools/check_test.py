"""polyrun check"""
import json

from harness import PROJECT, Run, ToolTest, main
from languages import LANGUAGES


class CheckTest(ToolTest):
    def error_lines(self, run: Run) -> list[int]:
        found = [json.loads(line) for line in run.err.splitlines()]
        return [item["line"] for item in found if item["severity"] == "error"]

    def test_every_language(self) -> None:
        for language in LANGUAGES:
            with self.subTest(language.id):
                good = self.write("good" + language.extension, language.tidy)
                self.assertEqual(self.polyrun("check", good), Run(0, "", ""))
                bad = self.write("bad" + language.extension, language.faulty)
                run = self.polyrun("check", "--diagnostics", "json", bad)
                self.assertEqual((run.status, run.out, self.error_lines(run)), (1, "", [1, 3]))

    def test_no_sample_raises_an_alarm(self) -> None:
        self.assertEqual(self.polyrun("check", PROJECT / "samples"), Run(0, "", ""))

    def test_searches_folders_and_goes_on_after_any_failure(self) -> None:
        self.write("all/a.ty", "zap")
        self.write("all/b.ty", b"\x00\x01\x02\xff\x00")
        self.write("all/deep/c.tur", "byte@a = x;")
        self.write("all/notes.txt", "zap")
        run = self.polyrun("check", "missing.ty", "all")
        self.assertEqual(run.status, 2)
        for name in ["missing.ty", "all/a.ty:1:1", "all/b.ty", "all/deep/c.tur:1:10"]:
            self.assertIn(name, run.err)
        self.assertNotIn("notes", run.err)
        self.assertNotIn(".ty", self.polyrun("check", "--lang", "tur", "all").err)

    def test_a_folder_without_programs_is_not_clean(self) -> None:
        self.assertEqual(self.polyrun("check", ".").status, 2)

    def test_warnings_do_not_fail(self) -> None:
        self.write("a.tur", "byte@a = 300;")
        run = self.polyrun("check", "a.tur")
        self.assertEqual(run.status, 0)
        self.assertIn("warning: Byte Wraps", run.err)
        self.assertEqual(self.polyrun("check", "--no-warnings", "a.tur"), Run(0, "", ""))

    def test_standard_input_needs_a_language(self) -> None:
        self.assertIn("<stdin>:1:1", self.polyrun("check", "--lang", "ty", "-", stdin="zap").err)
        self.assertEqual(self.polyrun("check", "-", stdin="zap").status, 2)

    def test_follows_the_choice_of_form_and_locale(self) -> None:
        self.write("a.trl", "yok de")
        self.assertIn("[HATA]", self.polyrun("check", "a.trl").err)
        self.assertIn("[ERROR]", self.polyrun("check", "--messages", "en", "a.trl").err)
        self.assertIn("| ^^^", self.polyrun("check", "--diagnostics", "rich", "a.trl").err)

    def test_a_modules_error_is_shown_once(self) -> None:
        self.write("a.trl", 'yükle "m.trl"*')
        self.write("m.trl", "1.2.3 de")
        self.assertEqual(self.error_lines(self.polyrun("check", "--diagnostics", "json", ".")), [1])


if __name__ == "__main__":
    main()
