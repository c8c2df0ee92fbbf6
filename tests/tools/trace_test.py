"""polyrun --trace"""
import subprocess

from harness import POLYRUN, ToolTest, main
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

    def test_starts_each_step_on_a_line_of_its_own(self) -> None:
        source = 'output value a\noutput value b\n'
        program = self.write("a.turl2", source)
        for arguments in (["--trace", program.name], ["repl", "--lang", "turl-v2", "--trace"]):
            with self.subTest(arguments):
                both = subprocess.run([POLYRUN, *arguments], cwd=self.folder, input=source, text=True,
                                      stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=True)
                self.assertEqual(both.stdout.splitlines()[::2], ["a", "b"])
        apart = self.polyrun("--trace", program.name)
        self.assertEqual((apart.out, len(apart.err.splitlines())), ("ab", 2))

    def test_indents_only_so_far(self) -> None:
        name = self.write("a.trl", "işlev f f son f").name
        run = self.polyrun("--trace", "--messages", "en", "--max-depth", "500", name)
        deepest = [step for step in run.err.splitlines() if step.endswith("(depth 500)")]
        self.assertEqual(len(deepest), 1, run.err)
        self.assertTrue(deepest[0].startswith(" " * 24 + name), deepest)


if __name__ == "__main__":
    main()
