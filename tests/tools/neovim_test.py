"""polyrun lsp in headless Neovim, set up by the very lines that the manual gives"""
import json
import os
import subprocess
from pathlib import Path

from harness import PATIENCE, POLYRUN, PROJECT, ToolTest, main
from languages import LANGUAGES


class NeovimTest(ToolTest):
    def test_every_language(self) -> None:
        manual = (PROJECT / "docs/tools.md").read_text(encoding="utf-8")
        setup = self.write("init.lua", manual.split("```lua\n")[1].split("```")[0])
        session = Path(__file__).with_name("neovim_session.lua")
        for language in LANGUAGES:
            with self.subTest(language.id):
                program = self.write("ödev 1" + language.extension, language.faulty)
                subprocess.run(
                    ["nvim", "--headless", "-n", "-i", "NONE", "-u", setup, program, "-S", session],
                    cwd=self.folder, check=True, timeout=PATIENCE, stdin=subprocess.DEVNULL,
                    env={"PATH": f"{Path(POLYRUN).parent}:{os.environ['PATH']}", "LANG": "C.UTF-8",
                         "HOME": str(self.folder), "UNTIDY": language.untidy,
                         "KEYWORD": language.keyword})
                report = json.loads((self.folder / "report.json").read_bytes())
                self.assertIsNone(report.get("failure"))
                self.assertEqual(report["error_lines"], [1, 3])
                self.assertEqual(program.read_bytes(), language.tidy.encode())
                self.assertEqual(report["at_definition"], "çay")
                self.assertTrue(report["hover"])
                self.assertIn(language.keyword, report["completions"])
                self.assertEqual(report["symbols"][0], "çay")


if __name__ == "__main__":
    main(needs="nvim")
