#!/usr/bin/env python3
"""Reports how fast turtlescript is loaded and tyler's output is written to a file.

Usage: throughput.py POLYRUN
"""
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RUNS = 5


def settings(count: int) -> str:
    """Distinct names, with all six types and a copy in turn."""
    forms = ["integer@count{0} = {0};", "boolean@ready{0} = true;", 'string@label{0} = "item {0}";',
             "bignum@total{0} = {0}000000;", "byte@level{0} = 200;", "float@ratio{0} = {0}.25;",
             "string@copy{0} = $ratio{1};"]
    return "".join(forms[i % len(forms)].format(i, i - 1) + "\n" for i in range(count))


def chorus(doublings: int) -> str:
    """Words and phrases, told and yelled, through lists that each hold the one before twice."""
    lines = ["l words apple banana cherry damson elderberry fig",
             "e say t the quick brown fox jumps over the lazy dog",
             "e shout y pack my box with five dozen liquor jugs",
             "l n0 words say shout"]
    lines += [f"l n{i + 1} n{i} n{i}" for i in range(doublings)]
    return "\n".join(lines + [f"r n{doublings}\n"])


def best_seconds(command: list[str], output: Path) -> float:
    times = []
    for _ in range(RUNS):
        with output.open("wb") as sink:
            start = time.perf_counter()
            subprocess.run(command, stdout=sink, check=True)
            times.append(time.perf_counter() - start)
    return min(times)


def report(job: str, size: int, seconds: float) -> None:
    print(f"{job:<36}{size / 1e6:6.1f} MB in {seconds:.3f} s: {size / 1e6 / seconds:5.0f} MB/s")


def main(polyrun: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        turtle, tyler, output = (Path(folder, name) for name in ("load.tur", "print.ty", "output"))
        turtle.write_text(settings(1_000_000))
        seconds = best_seconds([polyrun, str(turtle)], output)
        report("turtlescript, loaded and listed", turtle.stat().st_size, seconds)

        tyler.write_text(chorus(20))
        seconds = best_seconds([polyrun, str(tyler)], output)
        report("tyler, written to a file", output.stat().st_size, seconds)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
