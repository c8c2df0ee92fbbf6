"""The sample frontend gets from the core all that docs/new-language.md says it does."""
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

PAGE = Path(__file__).parents[2] / "docs" / "new-language.md"


def tally(files: dict[str, bytes]) -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryDirectory() as folder:
        for name, content in files.items():
            Path(folder, name).write_bytes(content)
        return subprocess.run([os.environ["TALLY"], *files], cwd=folder, capture_output=True,
                              encoding="utf-8", timeout=60)


class SixthLanguage(unittest.TestCase):
    def test_reads_any_encoding_and_shares_variables(self) -> None:
        run = tally({"a.tur": b"integer@n = 40;",
                     "b.tally": "add n 2\r\nshow n\r\n".encode("utf-16"),
                     "c.trl": b"n / 2 de"})
        self.assertEqual((run.stdout, run.stderr, run.returncode), ("42\n21", "", 0))

    def test_the_page_shows_its_real_diagnostics(self) -> None:
        for name, source in {"typo.tally": b"add eggs 6\nshwo eggs\n",
                             "forever.tally": b"until eggs 1\n"}.items():
            run = tally({name: source})
            self.assertEqual(run.returncode, 1)
            self.assertIn(f"$ build/tally {name}\n{run.stderr}", PAGE.read_text("utf-8"))
            self.assertIn("^", run.stderr)


if __name__ == "__main__":
    unittest.main()
