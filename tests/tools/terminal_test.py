"""polyrun repl in a real terminal, under the C locale"""
import subprocess
import time

from harness import PATIENCE, POLYRUN, ToolTest, main
from languages import LANGUAGES

# tmux sometimes fails to collect the status of a pane's own process.
SHOW_STATUS = 'trap : INT; "$@"; echo "status $?"; exec cat'


class TerminalTest(ToolTest):
    def tmux(self, *arguments: str) -> str:
        """Talks to a server of this test's own."""
        return subprocess.run(["tmux", "-u", "-S", self.folder / "tmux", "-f", "/dev/null", *arguments],
                              check=True, capture_output=True).stdout.decode()

    def setUp(self) -> None:
        super().setUp()
        self.tmux("new-session", "-d", "-x", "100", "-y", "60", "cat")
        self.addCleanup(self.tmux, "kill-server")

    def start(self, language: str) -> None:
        self.prompt = language + ">"
        self.tmux("respawn-pane", "-k", "env", "LC_ALL=C", "LANG=C", f"HOME={self.folder}",
                  f"XDG_STATE_HOME={self.folder}/state", "sh", "-c", SHOW_STATUS, "sh",
                  POLYRUN, "repl", "--lang", language)
        self.expect("Ctrl-D leaves.", self.prompt)

    def expect(self, *endings: str) -> None:
        """Waits until the last lines on the screen end like these."""
        deadline = time.monotonic() + PATIENCE
        while True:
            screen = self.tmux("capture-pane", "-p").rstrip()
            lines = [line.rstrip() for line in screen.split("\n")][-len(endings):]
            if len(lines) == len(endings) and all(map(str.endswith, lines, endings)):
                return
            self.assertLess(time.monotonic(), deadline, f"waited for {endings} on:\n{screen}")
            time.sleep(0.02)

    def type(self, text: str, *keys: str) -> None:
        self.tmux("send-keys", "-H", *(f"{byte:x}" for byte in text.encode()))
        if keys:
            self.tmux("send-keys", *keys)

    def enter(self, text: str, *endings: str) -> None:
        self.type(text, "Enter")
        self.expect(*endings, self.prompt)

    def test_every_language_keeps_and_completes_a_name(self) -> None:
        for language in LANGUAGES:
            with self.subTest(language.id):
                self.start(language.id)
                define, use = language.tidy.splitlines()
                self.enter(define)
                self.enter(use.replace("çay", "ça\t"), "demli")

    def test_turkish_letters_edit_as_one(self) -> None:
        self.start("tyler")
        self.type("y ığüşöç", "BSpace", "Left", "Left", "BSpace")
        self.enter("İ", "y ığİşö", "IĞİŞÖ")

    def test_tab_lists_the_choices(self) -> None:
        self.start("turtlescript")
        self.type("b\t")
        self.expect("bignum  boolean  byte", "> b")
        self.type("oo\t@a =", "Enter")
        self.expect("boolean@a =", "...>")
        self.enter("tr\t;", "true")

    def test_ctrl_c_stops_a_loop_a_wait_and_a_line_but_not_the_repl(self) -> None:
        self.start("tr-lang")
        self.enter("7 -> n")
        for entry in [r'"on\n" de :. doğru iken son', r'"on\n" de girdi']:
            self.type(entry, "Enter")
            self.expect(entry, "on")
            self.type("", "C-c")
            self.expect(self.prompt)
        self.type("doğru ise", "Enter")
        self.expect("...>")
        self.type("half a line")
        self.expect("half a line")
        self.type("", "C-c")
        self.expect(self.prompt)
        self.enter("n * 6 de", "42")

    def test_a_program_reads_from_the_terminal(self) -> None:
        self.start("tr-lang")
        self.type('"ad? " de girdi + "!" de', "Enter")
        self.expect("ad?")
        self.enter("Işıl", "Işıl!")

    def test_history_lasts_and_ctrl_d_leaves(self) -> None:
        self.start("tyler")
        self.enter("y güle güle", "GÜLE GÜLE")
        self.type("", "C-d")
        self.expect("status 0")
        self.assertTrue((self.folder / "state/polyrun/tyler.history").exists())

        self.start("tyler")
        self.type("", "Up")
        self.enter("", "y güle güle", "GÜLE GÜLE")


if __name__ == "__main__":
    main(needs="tmux")
