"""Programs as editors save them, under any path and locale."""
import os
import unicodedata
import unittest

from driver import DriverTest, Outcome

PROGRAMS = {
    "p.turl1": ('create string ünlü = value "Müller"\nprint string ünlü\n', "Müller\n"),
    "p.turl2": ('create string ünlü = value "Müller"\nprint string ünlü\n', "Müller\n"),
    "p.ty": ("l ünlü Müller\ny ünlü\n", "MÜLLER\n"),
    "p.tur": ('string@s = "Mü\nller";\n', "s\t--- STRING\t--- Mü\nller\n"),
    "p.trl": ('doğru ise\n"ışık\nİ" de son\n', "ışık\nİ"),
}


class Encodings(DriverTest):
    def test_every_unicode_form_gives_the_same_result(self) -> None:
        for name, (source, printed) in PROGRAMS.items():
            for encoding in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"):
                for mark, line_end in (("", "\r\n"), ("\ufeff", "\r")):
                    with self.subTest(name, encoding=encoding, mark=mark):
                        self.write(name, (mark + source.replace("\n", line_end)).encode(encoding))
                        self.assertEqual(self.polyrun(name), Outcome(printed))

    def test_a_code_page_is_guessed_aloud_unless_it_is_named(self) -> None:
        for name, (source, printed) in PROGRAMS.items():
            with self.subTest(name):
                page = "windows-1254" if name == "p.trl" else "windows-1252"
                self.write(name, source.encode(page))
                guessed = self.polyrun(name)
                self.assert_fails(guessed, 0, page, "--encoding", stdout=printed)
                self.assertEqual(guessed.stderr.count("--encoding"), 1)
                self.assertEqual(self.polyrun("--encoding", page, name), Outcome(printed))
                self.assertEqual(self.polyrun("--no-warnings", name), Outcome(printed))

    def test_pasted_text_gives_the_clean_result(self) -> None:
        for name, (source, printed) in PROGRAMS.items():
            with self.subTest(name):
                self.write(name, source.replace(" ", "\u00a0"))
                self.assertEqual(self.polyrun(name), Outcome(printed))
                self.write(name, "#!/usr/bin/env polyrun\n" + source)
                self.assertEqual(self.polyrun(name), Outcome(printed))
                decomposed = source.replace("doğru", unicodedata.normalize("NFD", "doğru"))
                self.write(name, decomposed.replace("ünlü", unicodedata.normalize("NFD", "ünlü"), 1))
                self.assertEqual(self.polyrun(name), Outcome(printed))

    def test_imports_and_renamings_are_decoded_too(self) -> None:
        self.write("modül.trl", "'ğ' de".encode("utf-16"))
        self.assertEqual(self.polyrun(self.write("p.trl", "yükle 'modül'*")), Outcome("ğ"))
        self.write("turl.lang", "print = göster\r\n".encode("utf-16-be"))
        self.assertEqual(self.polyrun(self.write("p.turl", "göster value a")), Outcome("a\n"))

    def test_a_program_on_standard_input_is_decoded(self) -> None:
        self.assertEqual(self.polyrun("--lang", "ty", "-", typed="t ğ".encode("utf-16")),
                         Outcome("ğ\n"))

    def test_damaged_files_are_refused_with_their_cause(self) -> None:
        files = {
            b"\x7fELF\x02\x01\x01\x00\x00\x00": "binary",
            "t a\nt ğ".encode("utf-16")[:-1]: "cut short",
            "t ğ\nt ğ".encode()[:-1]: "line 2, column 3",
            b"\xef\xbb\xbft a\nt \xf0\n": "line 2, column 3",
        }
        for content, cause in files.items():
            with self.subTest(content):
                self.assert_fails(self.polyrun(self.write("p.ty", content)), 2, "p.ty", cause)

    def test_the_locale_changes_nothing(self) -> None:
        shout = self.write("ödev klasörü/ÇIKTI.TY", "y istanbul ığ")
        self.write("ödev klasörü/giriş.trl", "1.5 + n de")
        for locale in ("C", "POSIX", "C.UTF-8", "tr_TR.UTF-8", "tr_TR.ISO-8859-9", "nonsense"):
            with self.subTest(locale):
                outcome = self.polyrun("--set", "n=0.25", shout, "ödev klasörü",
                                       env={**os.environ, "LC_ALL": locale, "LANG": locale})
                self.assertEqual(outcome, Outcome("ISTANBUL IĞ\n1.75"))

    def test_a_path_need_not_be_utf8(self) -> None:
        name = self.write(os.fsdecode(b"caf\xe9.ty"), "t a\nnope")
        self.assert_fails(self.polyrun(name), 1, "caf\ufffd.ty:2:1", stdout="a\n")


if __name__ == "__main__":
    unittest.main()
