#!/usr/bin/env python3
"""Time a one-line program in each language beside lua5.4: startup.py POLYRUN.

Each time is the median of 500 interleaved runs. Memory is the peak resident size, by GNU time.
"""
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROUNDS = 500
PROGRAMS = {
    "one.lua": 'print("hello")\n',
    "one.turl1": "print value hello\n",
    "one.turl2": "print value hello\n",
    "one.ty": "t hello\n",
    "one.tur": 'string@s = "hello";\n',
    "one.trl": '"merhaba, dünya\\n" de\n',
}


def seconds(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def megabytes(command: list[str]) -> float:
    # A child of this script would report the script's own size.
    run = subprocess.run(["time", "-f", "%M", *command], capture_output=True, check=True)
    return int(run.stderr) * 1024 / 1e6


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    polyrun = str(Path(sys.argv[1]).resolve())
    with tempfile.TemporaryDirectory() as folder:
        commands = []
        for name, text in PROGRAMS.items():
            Path(folder, name).write_text(text, encoding="utf-8")
            commands.append(["lua5.4" if name.endswith(".lua") else polyrun, f"{folder}/{name}"])
        rounds = [[seconds(command) for command in commands] for _ in range(ROUNDS)]
        medians = [statistics.median(times) for times in zip(*rounds)]
        print(f"{'program':12}{'ms':>7}{'ratio':>7}{'MB':>6}")
        for name, command, median in zip(PROGRAMS, commands, medians):
            print(f"{name:12}{median * 1000:7.2f}{median / medians[0]:7.2f}{megabytes(command):6.1f}")


if __name__ == "__main__":
    main()
