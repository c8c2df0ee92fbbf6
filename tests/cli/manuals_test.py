"""The manual page, the completions and the docs keep up with what --help offers."""
import re
import subprocess
import unittest

from driver import POLYRUN, ROOT, DriverTest

BASH_COMPLETION = ROOT / "apps/polyrun/completions/polyrun.bash"


def options_in(text: str) -> set[str]:
    return set(re.findall(r"--[a-z][A-Za-z-]*[a-z]", text.replace("\\-", "-")))


class Manuals(DriverTest):
    def offered(self) -> dict[str, set[str]]:
        """The options of each subcommand, and under the empty name those of a plain run."""
        commands = re.findall(r"(?m)^  polyrun ([a-z]+) ", self.polyrun("--help").stdout)
        self.assertIn("check", commands)
        helps = {name: self.polyrun(*name.split(), "--help").stdout for name in ["", *commands]}
        return {name: set(re.findall(r"(?m)^  (--[A-Za-z-]+)", text))
                for name, text in helps.items()}

    def completions(self, *words: str) -> set[str]:
        script = ('source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _polyrun;'
                  'printf "%s\\n" "${COMPREPLY[@]}"')
        run = subprocess.run(["bash", "-c", script, "bash", BASH_COMPLETION, POLYRUN, *words],
                             cwd=self.folder, capture_output=True, text=True, check=True)
        return set(run.stdout.splitlines()) - {""}

    def test_every_option_is_documented_and_no_other(self) -> None:
        offered = set().union(*self.offered().values())
        for file in ("docs/polyrun.1", "docs/command-line.md", "apps/polyrun/completions/_polyrun"):
            with self.subTest(file):
                self.assertEqual(options_in((ROOT / file).read_text("utf-8")), offered)

    def test_bash_completes_each_commands_own_options(self) -> None:
        for command, options in self.offered().items():
            with self.subTest(command):
                self.assertEqual(self.completions(*command.split(), "--"), options)

    def test_bash_completes_subcommands_values_and_files(self) -> None:
        self.write("check me.trl", "")
        self.assertEqual(self.completions("ch"), {"check", "check me.trl"})
        self.assertEqual(self.completions("fmt", "ch"), {"check me.trl"})
        self.assertEqual(self.completions("repl", "--lang", "turl"), {"turl-v1", "turl-v2"})
        self.assertEqual(self.completions("--jit", "=", "o"), {"on", "off"})
        self.assertEqual(self.completions("--timeout", ""), set())


if __name__ == "__main__":
    unittest.main()
