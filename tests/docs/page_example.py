"""Takes the C++ programs out of a Markdown page, and checks what they print.

    page_example.py extract PAGE FOLDER     writes NAME.cpp files, and prints the names for CMake
    page_example.py check PAGE NAME PROGRAM

Every `cpp` block opens with `// NAME.cpp`, and the next block, a `text` one, is its output.
"""
import re
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple


class Example(NamedTuple):
    code: str
    output: str


def read_examples(page: Path) -> dict[str, Example]:
    blocks = re.findall(r"^```(\w*)\n(.*?)^```$", page.read_text("utf-8"), re.M | re.S)
    examples = {}
    for (kind, code), (next_kind, output) in zip(blocks, [*blocks[1:], ("", "")]):
        if kind != "cpp":
            continue
        name = re.match(r"// (\w+)\.cpp\n", code)
        if not name or next_kind != "text":
            sys.exit(f"{page}: this example lacks its name or its output:\n{code}")
        examples[name[1]] = Example(code, output)
    if not examples:
        sys.exit(f"{page} has no examples")
    return examples


def extract(examples: dict[str, Example], folder: Path) -> None:
    for name, example in examples.items():
        file = folder / f"{name}.cpp"
        # An unchanged file keeps its date, and is not compiled again.
        if not file.exists() or file.read_text("utf-8") != example.code:
            file.write_text(example.code, "utf-8")
    print(";".join(examples), end="")


def check(example: Example, program: str) -> None:
    run = subprocess.run([program], stdout=subprocess.PIPE, encoding="utf-8", timeout=60, check=True)
    if run.stdout != example.output:
        sys.exit(f"The page says:\n{example.output}\nThe program prints:\n{run.stdout}")


def main() -> None:
    match sys.argv[1:]:
        case ["extract", page, folder]:
            extract(read_examples(Path(page)), Path(folder))
        case ["check", page, name, program]:
            check(read_examples(Path(page))[name], program)
        case _:
            sys.exit(__doc__)


if __name__ == "__main__":
    main()
