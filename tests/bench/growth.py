#!/usr/bin/env python3
"""Show how time and memory grow with a program's size: growth.py POLYRUN [NAME...].

Each shape is run at 100,000 and at 1,000,000 statements. A time is the fastest of three runs, and
memory is the peak resident size of the larger run, for each byte of its source.
"""
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

Shape = Callable[[int], Iterator[str]]


def repeat(line: str, statements: int = 1, first: str = "", last: str = "") -> Shape:
    """`line` holds that many statements. In it, {0} is its own number and {1} the next one."""

    def lines(size: int) -> Iterator[str]:
        count = size // statements
        yield first
        yield from (line.format(i, i + 1) for i in range(count))
        yield last.format(count)

    return lines


SHAPES: dict[str, Shape] = {
    "prints.trl": repeat("1 de\n"),
    "names.trl": repeat("a{0} + 1 -> a{1}\n", first="girdi = '' ise 1 yoksa 2 son -> a0\n"),
    "branches.trl": repeat("x > {0} ise {0} -> a{0} son\n", 2, first="0 -> x x ++ -> x\n"),
    "loops.trl": repeat(":. x < {0} iken x ++ -> x son\n", 2, first="0 -> x\n"),
    "functions.trl": repeat("işlev f{0} + 1 ver son f{0}\n", first="0\n", last="de"),
    "call-chain.trl": repeat("işlev f{0} ise yanlış f{1} son son\n", last="işlev f{0} at son doğru f0"),
    "members.trl": repeat("işlev f{0} k ver son\n", first="blok m 1 -> k\n", last="son m:f0 de"),
    "blocks.trl": repeat("blok b{1} b{0} -> p son\n", 2, first="1 -> b0\n"),
    "names.turl1": repeat("create byte a{1} = byte a{0} + value 1\n", first="create byte a0\n"),
    "branches.turl1": repeat("if byte 0; create string s{0}; then\n", 3),
    "loops.turl1": repeat("while byte {0}; byte {1} = value 1; then\n", 3),
    "names.turl2": repeat("create number a{1} = number a{0} + 1\n", first="create number a0\n"),
    "marks.turl2": repeat("mark m{0}; create number a{0}; goto mark m{1}\n", 3, last="mark m{0}"),
    "prints.turl2": repeat("print\n"),
    "lists.ty": repeat("l a{0} x a{1}\n"),
    "execs.ty": repeat("e f{0} t x\nf{0}\n", 2),
    "repeats.ty": repeat("r\n", first="t x\n"),
    "names.tur": repeat("integer@a{1} = $a{0};\n", first="integer@a0 = 1;\n"),
}


def measure(polyrun: Path, program: Path) -> tuple[float, int]:
    """The seconds and the peak bytes of one run."""
    start = time.perf_counter()
    child = subprocess.Popen([polyrun, program], stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode != 0:
        sys.exit(f"{program.name}: exit status {child.returncode}")
    return time.perf_counter() - start, usage.ru_maxrss * 1024


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    polyrun = Path(sys.argv[1]).resolve()
    print(f"{'shape':16}{'100,000':>9}{'1,000,000':>11}{'ratio':>7}{'bytes/byte':>12}")
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[2:] or SHAPES:
            program = Path(folder, name)
            results = []
            for size in (100_000, 1_000_000):
                with program.open("w", encoding="utf-8") as file:
                    file.writelines(SHAPES[name](size))
                results.append(min(measure(polyrun, program) for _ in range(3)))
            (small, _), (large, peak) = results
            density = peak / program.stat().st_size
            print(f"{name:16}{small:9.3f}{large:11.3f}{large / small:7.1f}{density:12.1f}", flush=True)


if __name__ == "__main__":
    main()
