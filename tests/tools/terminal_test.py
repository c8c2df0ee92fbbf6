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
        self.tmux("new-session", "-d", "-x", "120", "-y", "60", "cat")
        self.addCleanup(self.tmux, "kill-server")

    def start(self, language: str) -> None:
        self.prompt = language + ">"
        self.tmux("respawn-pane", "-k", "env", "LC_ALL=C", "LANG=C", f"HOME={self.folder}",
                  f"XDG_STATE_HOME={self.folder}/state", "sh", "-c", SHOW_STATUS, "sh",
                  POLYRUN, "repl", "--lang", language)
        self.expect("Ctrl-D çıkar." if language == "tr-lang" else "Ctrl-D leaves.", self.prompt)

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

    def paste(self, text: str, *options: str) -> None:
        self.tmux("load-buffer", str(self.write("pasted", text)), ";", "paste-buffer", *options)

    def complete(self, text: str, *endings: str) -> None:
        """A tab that more text follows at once counts as pasted, so this waits for its effect."""
        self.type(text + "\t")
        self.expect(*endings)

    def test_every_language_keeps_and_completes_a_name(self) -> None:
        for language in LANGUAGES:
            with self.subTest(language.id):
                self.start(language.id)
                define, use = language.tidy.splitlines()
                self.enter(define)
                before, _, after = use.partition("çay")
                self.complete(before + "ça", "çay")
                self.enter(after, "demli")

    def test_turkish_letters_edit_as_one(self) -> None:
        self.start("tyler")
        self.type("y ığüşöç", "BSpace", "Left", "Left", "BSpace")
        self.enter("İ", "y ığİşö", "IĞİŞÖ")

    def test_tab_lists_the_choices(self) -> None:
        self.start("turtlescript")
        self.complete("b", "bignum  boolean  byte", "> b")
        self.complete("oo", "boolean")
        self.type("@a = true", "Enter")
        self.expect("boolean@a = true", "...>")
        self.enter(";", "true")

    def test_tab_supplies_turkish_letters_in_either_editing_mode(self) -> None:
        for mode in ("-e", "-v"):
            self.write(".editrc", f"bind {mode}\n")
            self.start("tr-lang")
            self.complete("isl", "> işlev")
            self.complete(" f dog", "> işlev f doğru")
            self.enter(" de son f", "doğru")

    def test_a_paste_survives_any_editrc(self) -> None:
        for setting in ("bind -v", "edit off"):
            self.write(".editrc", setting + "\n")
            self.start("tyler")
            self.paste("y a\tb\n", "-p")
            self.expect("A       B", self.prompt)
            self.type("", "C-c")
            self.expect(">" if setting == "bind -v" else "^C", self.prompt)

    def test_pasted_text_is_taken_as_it_is(self) -> None:
        self.start("tr-lang")
        for options in ([], ["-p"], ["-r"], ["-p", "-r"]):
            with self.subTest(options):
                self.paste('"a\tb" = "a\\tb" de\n', *options)
                self.expect("doğru", self.prompt)
                self.paste('girdi -> ad\r\nAda\r\nad + "!" de\r\n' if "-r" in options else
                           'girdi -> ad\nAda\nad + "!" de\n', *options)
                self.expect("Ada", '"!" de', "Ada!", self.prompt)

    def test_a_long_paste_loses_nothing(self) -> None:
        self.start("tr-lang")
        for options in ([], ["-p"]):
            self.paste("0 -> n\n" + ("n" + " +\t1" * 400 + " -> n\n") * 6 + "n de\n", *options)
            self.expect("2400", self.prompt)
            self.enter("0 de", "0")

    def test_a_pasted_loop_runs_and_an_empty_line_gives_up_on_one(self) -> None:
        self.start("turl-v2")
        self.paste("create number i\nmark a\n\nnumber i += 1\nprint number i\n"
                   "if number i < value 2 goto mark a\n")
        self.expect("1", "2", self.prompt)
        self.type("mark b; print value c", "Enter")
        self.expect("...>")
        self.enter("", "c")

    def test_search_takes_any_letter_and_ctrl_c_drops_it(self) -> None:
        self.start("tyler")
        for word in ("dağ", "bağ", "ev"):
            self.enter("y " + word, word.upper())
        self.type("\x12ğ")
        self.expect("(search 'ğ') y bağ")
        self.type("", "C-r")
        self.expect("(search 'ğ') y dağ")
        self.enter("", "y dağ", "DAĞ")
        self.type("\x12ev")
        self.expect("y ev")
        self.type("", "C-c")
        self.expect("y ev", self.prompt)
        self.enter("y ok", "OK")

    def test_special_keys_move_or_do_nothing(self) -> None:
        self.start("tyler")
        self.type("y bir üç", "C-Left", "PageUp", "F5", "S-Up", "Insert")
        self.type("iki ", "Home", "C-Right", "C-Right", "Delete")
        self.type("-", "End")
        self.enter(".", "BIR-IKI ÜÇ.")

    def test_two_repls_both_keep_their_history(self) -> None:
        self.start("tyler")
        self.enter("t first", "first")
        self.tmux("new-window", "cat")
        self.start("tyler")
        self.enter("t second", "second")
        self.tmux("last-window")
        self.type("exit", "Enter")
        self.expect("status 0")
        self.assertEqual((self.folder / "state/polyrun/tyler.history").read_text().split()[1:],
                         [r"t\040first", r"t\040second", "exit"])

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
