"""Finding the files that a user names, and writing the outputs that they name."""
import ctypes
import os
import resource
import socket
import struct
import subprocess
import unicodedata
import unittest

from driver import POLYRUN, DriverTest, Outcome

UNTIDY, TIDY = "t   a\n", "t a\n"
DUMP = '{"a":["1"]}\n'


def decomposed(text: str) -> str:
    return unicodedata.normalize("NFD", text)


def obey_permissions() -> None:
    """Takes from the superuser's next program its power to override them."""
    drop_capability, override, read_search = 24, 1, 2
    if os.geteuid() == 0:
        for capability in (override, read_search):
            ctypes.CDLL(None).prctl(drop_capability, capability, 0, 0, 0)


class FilesTest(DriverTest):
    def link(self, name: str, target: str) -> str:
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).symlink_to(target)
        return name

    def read(self, name: str) -> str:
        return (self.folder / name).read_text()

    def restrict(self, name: str, mode: int) -> None:
        (self.folder / name).chmod(mode)
        self.addCleanup((self.folder / name).chmod, 0o700)
        if subprocess.run(["touch", self.folder / name / "probe"], preexec_fn=obey_permissions,
                          capture_output=True).returncode == 0:
            self.skipTest("permissions do not bind this user")

    def shell(self, script: str) -> str:
        return subprocess.run(["sh", "-c", script, POLYRUN], cwd=self.folder, check=True,
                              capture_output=True, text=True).stdout


class Finding(FilesTest):
    def test_a_linked_program_imports_from_beside_the_real_file_then_the_link(self) -> None:
        self.write("app/main.trl", 'yükle "both"* yükle "local"*')
        self.write("app/both.trl", '"real " de')
        self.write("bin/both.trl", '"link " de')
        self.write("bin/local.trl", '"local" de')
        self.link("opt/step.trl", "../app/main.trl")
        self.assertEqual(self.polyrun(self.link("bin/tool.trl", "../opt/step.trl")),
                         Outcome("real local"))
        self.assertEqual(self.polyrun(self.write("p.trl", 'yükle "bin/tool"*')),
                         Outcome("real local"))

    def test_a_name_is_found_in_its_other_normal_form(self) -> None:
        self.write(decomposed("ödev/giriş.trl"), 'yükle "çay/şeker"* yükle "çay"*')
        self.write(decomposed("ödev/çay/") + "şeker.trl", "1 de")
        self.write(decomposed("ödev/çay/giriş.trl"), "2 de")
        for path in ("ödev", "ödev/giriş.trl", decomposed("ödev/") + "giriş.trl"):
            self.assertEqual(self.polyrun(path), Outcome("12"))
        self.assertEqual(self.polyrun("check", "ödev"), Outcome(""))
        self.write("ünlü.ty", UNTIDY)
        self.assertEqual(self.polyrun("fmt", "--write", decomposed("ünlü.ty")), Outcome(""))
        self.assertEqual(self.read("ünlü.ty"), TIDY)

    def test_an_unreadable_folder_is_named_and_the_rest_is_checked(self) -> None:
        for name in ("tree/a/x.ty", "tree/locked/x.ty", "tree/z/x.ty"):
            self.write(name, "zap")
        for mode in (0o000, 0o400):
            self.restrict("tree/locked", mode)
            self.assert_fails(self.polyrun("check", "tree", preexec_fn=obey_permissions), 2,
                              "'tree/locked': Permission denied", "tree/a/x.ty", "tree/z/x.ty")

    def test_a_link_to_nothing_is_called_one(self) -> None:
        self.link("tree/a.ty", "gone.ty")
        self.write("p.trl", 'yükle "tree/a.ty"*')
        self.assert_fails(self.polyrun("check", "tree"), 2, "link to 'gone.ty'")
        self.assert_fails(self.polyrun("p.trl"), 1, "'gone.ty'")

    def test_aliases_of_wide_encodings_find_the_byte_order(self) -> None:
        for alias, encoding in [("UCS-2", "utf-16"), ("unicode", "utf-16"), ("UCS-4", "utf-32"),
                                ("ISO-10646-UCS-4", "utf-32")]:
            for order in ("-le", "-be"):
                self.write("p.ty", "t çay\n".encode(encoding + order))
                self.assertEqual(self.polyrun("--encoding", alias, "p.ty"), Outcome("çay\n"), alias)

    def test_a_named_encoding_spares_an_import_in_utf8(self) -> None:
        self.write("p.trl", '"ş" de yükle "new"*'.encode("cp1254"))
        self.write("new.trl", '"ğ" de')
        self.assertEqual(self.polyrun("--encoding", "windows-1254", "p.trl"), Outcome("şğ"))

    def test_a_faulty_turl_lang_is_blamed_by_the_programs_that_need_it(self) -> None:
        self.write("turl.lang", "print: yaz\nvalue: değer")
        for program in ("yaz value x", "print değer x"):
            self.assert_fails(self.polyrun(self.write("a.turl", program)), 1, "turl.lang:1")
        for program in ("print value x", "mark m\nprint value x"):
            self.assertEqual(self.polyrun(self.write("a.turl", program)), Outcome("x\n"))
        self.assert_fails(self.polyrun("--turl-lang", "gone", self.write("a.turl", "print value x")),
                          2, "cannot read 'gone'")

    def test_a_turl_lang_in_a_code_page_is_read_as_its_program_spells_it(self) -> None:
        for word, code_page in [("oluştur", "1254"), ("créer", "1252"), ("создать", "1251")]:
            self.write("app/turl.lang", f"create = {word}".encode("cp" + code_page))
            self.write("app/a.turl", f"{word} string s = value {word}\nprint string s")
            self.assert_fails(self.polyrun("app/a.turl"), 0, code_page, "save it as UTF-8",
                              stdout=word + "\n")
        self.assertEqual(self.polyrun(self.link("linked.turl", "app/a.turl")).stdout, "создать\n")

    def test_a_program_can_come_from_a_socket(self) -> None:
        ours, theirs = socket.socketpair()
        with ours, theirs:
            ours.sendall(b"t a\n")
            ours.shutdown(socket.SHUT_WR)
            self.assertEqual(self.polyrun("--lang", "ty", "/dev/stdin", stdin=theirs), Outcome("a\n"))

    def test_a_stray_operand_gets_a_hint(self) -> None:
        self.write("s.trl", "1 de")
        self.assert_fails(self.polyrun("s.trl", "5"), 2, "cannot read '5'", "--set NAME=5")
        for word in ("y", "yürüt", "run"):
            self.assert_fails(self.polyrun(word, "s.trl"), 2, f"leave out '{word}'")
        self.assert_fails(self.polyrun("--compat", "check", "s.trl"), 2, "before the options")
        self.assertNotIn("--set", self.polyrun("s.trl", "other.trl").stderr)

    def test_file_errors_are_turkish_for_a_turkish_language_or_on_request(self) -> None:
        self.link("loop.ty", "loop.ty")
        self.write("s.trl", "")
        for arguments, reason in [(["yok.trl"], "böyle bir dosya yok"),
                                  (["check", "s.trl/a.trl"], "klasör değil"),
                                  (["--messages", "tr", "loop.ty"], "döngü"),
                                  (["s.trl", "--dump-vars", "."], "yazılamıyor: bu bir klasör")]:
            self.assert_fails(self.polyrun(*arguments), 2, reason)


class Writing(FilesTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("p.ty", "t before\nl a 1")

    def test_an_output_that_is_one_of_our_streams_joins_it(self) -> None:
        self.link("alias", "/dev/stdout")
        for name, redirection in [("/dev/stdout", ""), ("/dev/fd/1", ""), ("/proc/self/fd/1", ""),
                                  ("alias", ""), ("log", ""), ("/dev/stderr", "2>&1"),
                                  ("/dev/fd/7", "7>&1")]:
            self.write("log", "old\n")
            self.shell(f'"$0" p.ty --dump-vars {name} >> log {redirection}')
            self.assertEqual(self.read("log").replace(" ", ""), "old\nbefore\n" + DUMP, name)

    def test_a_stream_that_is_only_read_is_left_alone(self) -> None:
        with open(self.folder / "p.ty") as program:
            self.assert_fails(self.polyrun("p.ty", "--dump-vars", "/dev/stdin", stdin=program), 2,
                              "cannot write", stdout="before\n")
        self.assertEqual(self.read("p.ty"), "t before\nl a 1")

    def test_missing_folders_are_made(self) -> None:
        self.assertEqual(self.polyrun("p.ty", "--dump-vars", "a/b/v.json"), Outcome("before\n"))
        self.assertEqual(self.read("a/b/v.json").replace(" ", ""), DUMP)

    def test_a_pipe_that_nobody_reads_obeys_the_timeout(self) -> None:
        os.mkfifo(self.folder / "pipe")
        self.assertEqual(self.polyrun("p.ty", "--timeout", "0.2", "--dump-vars", "pipe").status, 3)

    def test_attributes_and_the_acl_are_kept(self) -> None:
        path = self.folder / self.write("a.ty", UNTIDY)
        nobody = 2**32 - 1
        entries = [(1, 6, nobody), (2, 6, 1234), (4, 4, nobody), (16, 6, nobody), (32, 0, nobody)]
        acl = struct.pack("<I", 2) + b"".join(struct.pack("<HHI", *entry) for entry in entries)
        plain = self.folder / self.write("plain.ty", UNTIDY)
        try:
            os.setxattr(path, "user.note", b"mine")
            os.setxattr(path, "system.posix_acl_access", acl)
            os.setxattr(self.folder, "system.posix_acl_default", acl)
        except OSError:
            self.skipTest("this file system has no ACLs")
        self.assertEqual(self.polyrun("fmt", "--write", "a.ty", "plain.ty"), Outcome(""))
        self.assertEqual((path.read_text(), os.getxattr(path, "user.note"),
                          os.getxattr(path, "system.posix_acl_access")), (TIDY, b"mine", acl))
        self.assertNotIn("system.posix_acl_access", os.listxattr(plain))

    def test_hard_links_stay_joined(self) -> None:
        os.link(self.folder / self.write("a.ty", UNTIDY), self.folder / "twin")
        self.assertEqual(self.polyrun("fmt", "--write", "a.ty"), Outcome(""))
        self.assertEqual(self.read("twin"), TIDY)

    def test_a_file_in_a_read_only_folder_is_written_in_place(self) -> None:
        self.write("locked/a.ty", UNTIDY)
        self.restrict("locked", 0o500)
        self.assertEqual(self.polyrun("fmt", "--write", "locked", preexec_fn=obey_permissions),
                         Outcome(""))
        self.assertEqual(self.read("locked/a.ty"), TIDY)

    def test_writing_in_place_changes_nothing_if_the_result_does_not_fit(self) -> None:
        os.link(self.folder / self.write("a.tur", "byte@a=1;"), self.folder / "twin")
        outcome = self.polyrun("fmt", "--write", "a.tur",
                               preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10)))
        self.assert_fails(outcome, 2, "File too large")
        self.assertEqual(self.read("a.tur"), "byte@a=1;")

    def test_unread_input_is_handed_back_to_a_file(self) -> None:
        self.write("line.trl", 'girdi + "|" de')
        self.write("word.turl2", "create number n\ninput number n\noutput number n")
        self.write("in.txt", "\ufeffa\r\nb\n1 2\nrest\n")
        script = '{ "$0" line.trl; "$0" line.trl; "$0" word.turl2; cat; } < in.txt'
        self.assertEqual(self.shell(script), "a|b|1 2\nrest\n")


if __name__ == "__main__":
    unittest.main()
