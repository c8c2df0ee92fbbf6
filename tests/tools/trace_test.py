"""polyrun --trace"""
from harness import ToolTest, main
from languages import LANGUAGES


class TraceTest(ToolTest):
    def test_shows_each_line_and_its_change_on_stderr_only(self) -> None:
        for language in LANGUAGES:
            with self.subTest(language.id):
                name = self.write("a" + language.extension, language.tidy).name
                run = self.polyrun("--trace", name)
                self.assertEqual((run.status, run.out), (0, language.prints))
                steps = run.err.splitlines()
                first, second = language.tidy.splitlines()
                self.assertTrue(steps[0].startswith(f"{name}:1:"), steps)
                self.assertIn(first, steps[0])
                self.assertIn("demli", steps[0].partition(" | ")[2])
                self.assertTrue(steps[-1].startswith(f"{name}:2:"), steps)
                self.assertIn(second, steps[-1])


if __name__ == "__main__":
    main()
