"""polyrun fmt"""
import resource
import shutil
import subprocess

from harness import POLYRUN, PROJECT, Run, ToolTest, main
from languages import LANGUAGES


class FormatTest(ToolTest):
    def test_every_language(self) -> None:
        for language in LANGUAGES:
            with self.subTest(language.id):
                name = "a" + language.extension
                path = self.write(name, language.untidy)
                self.assertEqual(self.polyrun("fmt", name), Run(0, language.tidy, ""))
                self.assertEqual(self.polyrun("fmt", "--check", "--messages", "en", name),
                                 Run(1, f"{name}: not formatted\n", ""))
                self.assertEqual(path.read_bytes(), language.untidy.encode())
                self.assertEqual(self.polyrun("fmt", "--write", name), Run(0, "", ""))
                self.assertEqual(path.read_bytes(), language.tidy.encode())
                self.assertEqual(self.polyrun("fmt", "--check", name), Run(0, "", ""))

    def test_a_malformed_file_is_left_alone(self) -> None:
        for language in LANGUAGES:
            with self.subTest(language.id):
                path = self.write("a" + language.extension, language.malformed)
                run = self.polyrun("fmt", "--write", path)
                self.assertEqual((run.status, run.out), (1, ""))
                self.assertIn(path.name, run.err)
                self.assertEqual(path.read_bytes(), language.malformed.encode())

    def test_samples_are_in_style(self) -> None:
        self.assertEqual(self.polyrun("fmt", "--check", PROJECT / "samples"), Run(0, "", ""))

    def test_formatted_cases_print_the_same_and_stay_put(self) -> None:
        shutil.copytree(PROJECT / "tests/conformance", self.folder / "suite")
        # Diagnostics move with the code.
        for path in self.folder.rglob("*.err"):
            path.unlink()
        self.polyrun("fmt", "--write", "suite")
        self.assertEqual(self.polyrun("fmt", "--check", "suite").out, "")
        run = self.polyrun("test", "suite")
        self.assertEqual(run.status, 0, run.out)

    def test_keeps_encoding_mark_and_line_ends(self) -> None:
        for encoding, mark in [("utf-8", ""), ("utf-8", "\ufeff"), ("utf-16-le", "\ufeff"),
                               ("utf-16-be", ""), ("cp1252", "")]:
            for end in ["\r\n", "\r", "\n"]:
                with self.subTest(encoding=encoding, mark=mark, end=end):
                    path = self.write("a.ty", f"{mark}t   çay{end}t b".encode(encoding))
                    self.assertEqual(self.polyrun("fmt", "--write", path).status, 0)
                    self.assertEqual(path.read_bytes(), f"{mark}t çay{end}t b{end}".encode(encoding))
                    self.assertEqual(self.polyrun("fmt", "--check", path).status, 0)

    def test_keeps_mode_and_links(self) -> None:
        target = self.write("real/a.ty", "t   a")
        target.chmod(0o751)
        link = self.folder / "link.ty"
        link.symlink_to("real/a.ty")
        self.polyrun("fmt", "--write", link)
        self.assertTrue(link.is_symlink())
        self.assertEqual((target.read_text(), target.stat().st_mode & 0o7777), ("t a\n", 0o751))

    def test_does_not_touch_a_tidy_file(self) -> None:
        path = self.write("a.ty", "t a\n")
        before = path.stat()
        self.polyrun("fmt", "--write", path)
        self.assertEqual((path.stat().st_ino, path.stat().st_mtime_ns),
                         (before.st_ino, before.st_mtime_ns))

    def test_a_failed_write_leaves_the_old_file_and_nothing_else(self) -> None:
        path = self.write("a.ty", "t   a\n" * 1000)
        done = subprocess.run(
            [POLYRUN, "fmt", "--write", path], capture_output=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
        self.assertEqual(done.returncode, 2)
        self.assertIn(b"cannot write", done.stderr)
        self.assertEqual(path.read_text(), "t   a\n" * 1000)
        self.assertEqual(list(self.folder.iterdir()), [path])

    def test_standard_input(self) -> None:
        self.assertEqual(self.polyrun("fmt", "--lang", "ty", "-", stdin=" t a"), Run(0, "t a\n", ""))
        self.assertEqual(self.polyrun("fmt", "--write", "--lang", "ty", "-", stdin="t").status, 2)

    def test_check_and_write_exclude_each_other(self) -> None:
        self.assertEqual(self.polyrun("fmt", "--check", "--write", self.write("a.ty", "t")).status, 2)


if __name__ == "__main__":
    main()
