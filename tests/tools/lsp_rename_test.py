"""polyrun lsp: find references and rename

In each program, `^` is the cursor, and `~` stands before every other mention that goes with it.
"""
import re
from typing import Any

from harness import main
from languages import LANGUAGES
from lsp_case import ServerCase, edited, span

REFUSED = -32803


def unmarked(text: str) -> str:
    return re.sub("[~^]", "", text)


class RenameTest(ServerCase):
    def ask(self, question: str, files: dict[str, str], **more: Any) -> Any:
        """Only the file with the cursor is open. The others are on disk."""
        for name, text in files.items():
            self.write(name, unmarked(text))
        name = next(name for name, text in files.items() if "^" in text)
        before = unmarked(files[name].partition("^")[0]).split("\n")
        uri = self.open(name, unmarked(files[name]))
        answer = self.client.ask(question, uri, len(before) - 1, len(before[-1]), **more)
        self.client.notify("textDocument/didClose", {"textDocument": {"uri": uri}})
        return answer

    def assert_renames(self, files: dict[str, str], new_name: str = "yeni") -> None:
        """The first file is the program, and must print the same afterwards."""
        with self.subTest(files):
            answer = self.ask("rename", files, newName=new_name)
            self.assertNotEqual(answer, REFUSED, self.client.last_error)
            before = self.polyrun(next(iter(files)))
            for name, text in files.items():
                result = edited(unmarked(text), answer["changes"].get((self.folder / name).as_uri(), []))
                self.assertEqual(result, re.sub(r"[~^]\w+", new_name, text))
                self.write(name, result)
            if not name.endswith(".tur"):  # turtlescript prints its names.
                self.assertEqual(self.polyrun(next(iter(files))).out, before.out)
            self.assertEqual(before.status, 0, before.err)
        for name in files:
            (self.folder / name).unlink()

    def assert_refuses(self, files: dict[str, str], new_name: str, reason: str) -> None:
        with self.subTest(files, new_name=new_name):
            self.assertEqual(self.ask("rename", files, newName=new_name), REFUSED)
            self.assertIn(reason, self.client.last_error)
        for name in files:
            (self.folder / name).unlink()

    def setUp(self) -> None:
        super().setUp()
        self.client = self.connect("--messages", "en")

    def test_every_language(self) -> None:
        for language in LANGUAGES:
            files = {"a" + language.extension: language.tidy.replace("çay", "~çay").replace("~", "^", 1)}
            first, second = (line.index("çay") for line in language.tidy.splitlines())
            definition, use = span(0, first, first + 3), span(1, second, second + 3)
            for wants_definition, expected in [(True, [definition, use]), (False, [use])]:
                found = self.ask("references", files, context={"includeDeclaration": wants_definition})
                self.assertEqual([location["range"] for location in found], expected, language.id)
            self.assertEqual(self.ask("prepareRename", files), {"range": definition, "placeholder": "çay"})
            self.assert_renames(files, "şeker")
            self.assert_refuses(files, language.keyword, "keyword")
            for malformed in ["", "a b", "a\nb"]:
                self.assert_refuses(files, malformed, "cannot be a name")

    def test_only_a_defined_name_can_be_renamed(self) -> None:
        self.assertIsNone(self.ask("prepareRename", {"a.trl": "1 ^de"}))
        self.assert_refuses({"a.trl": "1 ^de"}, "b", "no name here")
        self.assert_refuses({"a.trl": "^a de"}, "b", "no name here")

    def test_turl_keeps_numbers_strings_and_marks_apart(self) -> None:
        program = ("create number ^n = 1\ncreate string n\ncreate string s\ncreate number m\nmark n\n"
                   "print number ~n value n string n")
        self.assert_renames({"a.turl2": program}, "s")
        self.assert_renames({"a.turl2": program}, '"two words"')
        self.assert_refuses({"a.turl2": program}, "m", "a.turl2:4")
        self.assert_renames({"a.turl2": "goto mark ^a\nprint value a\nmark ~a"})
        self.assert_refuses({"a.turl2": "create number ^n\nprint number 7"}, "7", "a.turl2:2")

    def test_turtlescript_assignments_to_one_name_go_together(self) -> None:
        self.assert_renames({"a.tur": 'byte@~a = 1; string@^a = "a"; string@b = $~a;'})
        self.assert_refuses({"a.tur": "byte@^a = 1;\nbyte@b = 2;"}, "b", "a.tur:2")

    def test_tyler_tells_names_from_plain_words(self) -> None:
        self.assert_renames({"a.ty": "t a\nl outer ~a\nl ^a a b\nt outer\nt a b\nl ~a c\nt ~a"})
        self.assert_renames({"a.ty": "e ^hi t hi\n~hi"})
        self.assert_renames({"a.ty": "e make l ^a b\nmake\nt ~a"})
        self.assert_refuses({"a.ty": "e make l ^a b\nt a"}, "c", "plain text")
        self.assert_refuses({"a.ty": "l ^a b\nl b a\nt a"}, "c", "plain text")
        self.assert_refuses({"a.ty": "l ^a b\nt word"}, "word", "a.ty:2")
        self.assert_refuses({"a.ty": "l outer a\nt outer\nl ^a b\nt outer"}, "c", "plain text")
        self.assert_refuses({"a.ty": "l ^a b\ne show t a\nt show"}, "c", "plain text")

    def test_tr_lang_follows_dynamic_scope(self) -> None:
        for program in [
            "işlev f -> ^x ~x de son işlev g -> x x de son 1 -> x 2 f 3 g x de",
            "işlev show ~x de son işlev a 1 -> ^x show son işlev b 2 -> x x de son a b",
            "işlev show ^x de son işlev a 1 -> ~x show son işlev b 2 -> ~x show son a b",
            "1 -> ^x işlev f ~x + 1 -> ~x ~x de son f",
            "1 -> ~x işlev f yanlış ise 2 -> ^x son ~x de son f",
            "1 -> x işlev f yanlış ise 2 -> ^x yoksa 3 -> ~x son ~x de son f",
            "işlev ^f -> n n 0 > ise (n - 1)~f son son 3 ~f",
            "blok a 1 -> ^x işlev f ~x de son son blok b 2 -> x son 3 -> x a:~x de b:x de a:f x de",
            "blok a 1 -> ^x son blok b 1 -> ~x son a b = de",
            "blok a 1 -> ^x son a -> c c:~x de",
            "blok a 1 -> ~x son yükle (a:~x) ^x de",
            "blok a 1 -> ~x son yükle (a:*) ^x de",
        ]:
            self.assert_renames({"a.trl": program})
        self.assert_renames({"a.trl": "işlev f -> ^x ~x de son işlev g -> y y de son 1 f 2 g"}, "y")

    def test_tr_lang_refuses_a_capture(self) -> None:
        for program in ["1 -> ^x 2 -> y",
                        "1 -> y işlev show y de son işlev f 2 -> ^x show son f",
                        "1 -> ^x işlev show x de son işlev f 2 -> y show son f",
                        "işlev y son işlev f -> ^x y son 1 f",
                        "blok a 1 -> ^x son blok b 1 -> y son a b = de"]:
            self.assert_refuses({"a.trl": program}, "y", "already used")
        for name in ["1a", "a:b", "a--", "#a"]:
            self.assert_refuses({"a.trl": "1 -> ^x"}, name, "cannot be a name")

    def test_across_imports_in_both_directions(self) -> None:
        for cursor in range(3):
            files = {"a.trl": 'yükle "lib/m" -> m 2 m:~kare de',
                     "lib/m.trl": "işlev ~kare kpy * ver son",
                     "other/b.trl": 'yükle "../lib/m"* 3 ~kare de',
                     "unrelated.trl": "işlev kare son"}
            name = list(files)[cursor]
            self.assert_renames({**files, name: files[name].replace("~", "^")})
        self.assert_renames({"a.trl": '1 -> ~x yükle "m"*', "m.trl": "^x de"})
        self.assert_refuses({"a.trl": 'yükle "m"*\n1 -> y', "m.trl": "1 -> ^x"}, "y", "a.trl:2")

    def test_across_languages(self) -> None:
        files = {"a.trl": 'yükle "m.turl2" -> m m:~n de', "m.turl2": "create number ^n = 4"}
        self.assert_renames(files)
        self.assert_refuses(files, "a:b", "cannot be a name in tr-lang")


if __name__ == "__main__":
    main()
