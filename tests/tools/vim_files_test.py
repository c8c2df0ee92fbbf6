"""The generated Vim files, in Neovim and, if it is installed, in Vim"""
import os
import shutil
import subprocess
from pathlib import Path

from harness import PATIENCE, ToolTest, main

REPORT = r"""
let letters = {'Keyword': 'k', 'Operator': 'o', 'Type': 't', 'Constant': 'v',
      \ 'Number': 'n', 'String': 's', 'Comment': 'c', '': ' '}
let report = [&filetype, &commentstring]
for row in range(1, line('$'))
  let text = getline(row)
  let marks = ''
  for index in range(strchars(text))
    let group = synIDattr(synID(row, byteidx(text, index) + 1, 1), 'name')
    let marks .= letters[matchstr(group, '\u\l*$')]
  endfor
  call add(report, marks)
endfor
call writefile(report, 'report.txt')
qall!
"""


def examples():
    text = Path(__file__).with_name("highlighting.txt").read_text(encoding="utf-8")
    for section in text.split("\n== ")[1:]:
        heading, *lines = (section + "\n").split("\n")
        pairs = list(zip(lines[::2], lines[1::2]))
        yield (*heading.split(), [pair for pair in pairs if pair[0]])


class VimFilesTest(ToolTest):
    def open_in(self, editor, name, code):
        setup = self.write("setup.vim", "set nocompatible encoding=utf-8\n"
                           "let &runtimepath = $VIM_FILES . ',' . $VIMRUNTIME\n"
                           "filetype plugin on\nsyntax on\n")
        done = subprocess.run(
            [editor, "-e", "-s", "-n", "-i", "NONE", "-u", setup, self.write(name, code),
             "-S", self.write("report.vim", REPORT)],
            cwd=self.folder, timeout=PATIENCE, stdin=subprocess.DEVNULL, capture_output=True,
            env={**os.environ, "HOME": str(self.folder), "LANG": "C.UTF-8"})
        self.assertEqual(done.returncode, 0, done.stderr)
        return (self.folder / "report.txt").read_text(encoding="utf-8").splitlines()

    def test_filetypes_and_colours(self):
        for editor in filter(shutil.which, ["nvim", "vim"]):
            for name, language, lines in examples():
                with self.subTest(editor=editor, name=name):
                    code = "".join(line + "\n" for line, _ in lines)
                    filetype, _, *marks = self.open_in(editor, name, code)
                    self.assertEqual(filetype, language)
                    self.assertEqual([line.rstrip() for line in marks], [line for _, line in lines])

    def test_a_line_that_is_commented_out_does_nothing(self):
        for name, line in [("a.trl", "1 de"), ("a.turl1", "print value 1"),
                           ("a.turl2", "print value 1"), ("a.tur", "integer@a = 1;")]:
            with self.subTest(name):
                comment = self.open_in("nvim", name, line)[1]
                run = self.polyrun(self.write(name, comment % line + "\n"))
                self.assertEqual((run.status, run.out, run.err), (0, "", ""))


if __name__ == "__main__":
    main(needs="nvim")
