"""What the tests of the subcommands share: a scratch folder, and a way to run polyrun in it."""
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path
from typing import Union

POLYRUN = str(Path(os.environ["POLYRUN"]).resolve())
PROJECT = Path(__file__).resolve().parents[2]
# Only a hang should reach it.
PATIENCE = 120
# Usage errors follow the locale, which must not be that of whoever runs the tests.
os.environ.pop("LC_ALL", None)
os.environ["LC_MESSAGES"] = "C"


@dataclass
class Run:
    status: int
    out: str
    err: str


class ToolTest(unittest.TestCase):
    maxDiff = None

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name).resolve()

    def write(self, name: str, content: Union[str, bytes]) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def polyrun(self, *arguments: Union[str, Path], stdin: Union[str, bytes] = "") -> Run:
        done = subprocess.run([POLYRUN, *arguments], cwd=self.folder, capture_output=True,
                              input=stdin.encode() if isinstance(stdin, str) else stdin,
                              timeout=PATIENCE)
        return Run(done.returncode, done.stdout.decode(), done.stderr.decode())


def main(needs: str = "") -> None:
    if needs and not shutil.which(needs):
        print(f"skipped: {needs} is not installed")
        sys.exit(77)
    unittest.main(module="__main__")
