"""Each program on tr-lang's first-steps pages shows on a terminal what the page says it shows."""
import re
import unittest

from driver import ROOT, DriverTest

PAGES = ["tr-lang-first-steps.md", "tr-lang-first-steps.tr.md"]
EXAMPLE = re.compile(r"```trl\n(.*?)```\n\n```console\n\$ polyrun (.*?)\n(.*?)```", re.DOTALL)
TYPED = re.compile(r"⌨ (.*\n)")


class FirstSteps(DriverTest):
    def test_examples_run_as_shown(self) -> None:
        for page in PAGES:
            text = (ROOT / "docs/languages" / page).read_text("utf-8")
            examples = EXAMPLE.findall(text)
            self.assertEqual(len(examples), text.count("```trl"), "a program has no transcript")
            self.assertTrue(examples)
            for program, command, transcript in examples:
                with self.subTest(page=page, command=command):
                    *options, name = command.split()
                    outcome = self.polyrun("--diagnostics", "rich", *options,
                                           self.write(name, program),
                                           typed="".join(TYPED.findall(transcript)).encode())
                    self.assertEqual(outcome.stdout + outcome.stderr, TYPED.sub("", transcript))


if __name__ == "__main__":
    unittest.main()
