"""Runs the program that the POLYRUN variable names, in a folder that lasts for one test."""
import os
import select
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any, NamedTuple

POLYRUN = os.path.abspath(os.environ["POLYRUN"])
ROOT = Path(__file__).resolve().parents[2]
# Only ever reached by a test that has already failed.
PATIENCE = 60
# Help and usage errors follow the locale, which must not be that of whoever runs the tests.
os.environ.pop("LC_ALL", None)
os.environ["LC_MESSAGES"] = "C"


class Outcome(NamedTuple):
    stdout: str
    stderr: str = ""
    status: int = 0


def read_until(descriptor: int, wanted: bytes) -> bytes:
    """What arrives up to `wanted`, or up to the end of the stream."""
    received = b""
    while wanted not in received and select.select([descriptor], [], [], PATIENCE)[0]:
        piece = os.read(descriptor, 4096)
        if not piece:
            break
        received += piece
    return received


class DriverTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, name: str, content: str | bytes) -> str:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def start(self, *arguments: str, **options: Any) -> subprocess.Popen[bytes]:
        pipes = {stream: subprocess.PIPE for stream in ("stdin", "stdout", "stderr")}
        process = subprocess.Popen([POLYRUN, *arguments], cwd=self.folder, **{**pipes, **options})
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process

    def finish(self, process: subprocess.Popen[bytes], typed: bytes = b"") -> Outcome:
        stdout, stderr = process.communicate(typed, timeout=PATIENCE)
        return Outcome((stdout or b"").decode(), (stderr or b"").decode(), process.returncode)

    def polyrun(self, *arguments: str, typed: bytes = b"", **options: Any) -> Outcome:
        return self.finish(self.start(*arguments, **options), typed)

    def assert_fails(self, outcome: Outcome, status: int, *mentions: str, stdout: str = "") -> None:
        self.assertEqual((outcome.stdout, outcome.status), (stdout, status), outcome.stderr)
        for mention in mentions:
            self.assertIn(mention, outcome.stderr)
