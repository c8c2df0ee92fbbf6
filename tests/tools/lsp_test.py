"""polyrun lsp, with a scripted client"""
from harness import main
from languages import LANGUAGES
from lsp_case import ServerCase, edited, span
from lsp_client import Client


class ServerTest(ServerCase):
    def tokens(self, uri: str) -> list[tuple[int, int, int, str]]:
        data = self.client.ask("semanticTokens/full", uri)["data"]
        token_types = self.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"]
        tokens, line, start = [], 0, 0
        for lines, columns, length, kind in zip(*(data[field::5] for field in range(4))):
            line, start = line + lines, columns + (0 if lines else start)
            tokens.append((line, start, length, token_types[kind]))
        return tokens

    def test_every_feature_in_every_language(self) -> None:
        client = self.client
        for language in LANGUAGES:
            with self.subTest(language.id):
                uri = self.open("a" + language.extension, language.faulty)
                errors = [item for item in client.diagnostics(uri) if item["severity"] == 1]
                self.assertEqual([item["range"]["start"]["line"] for item in errors], [0, 2])

                client.change(uri, language.untidy)
                self.assertEqual(client.ask("formatting", uri)[0]["newText"], language.tidy)
                client.change(uri, language.tidy)
                self.assertEqual(client.diagnostics(uri), [])

                first, second = language.tidy.splitlines()
                at = first.index("çay")
                self.assertEqual(client.ask("definition", uri, 1, second.index("çay") + 1),
                                 {"uri": uri, "range": span(0, at, at + 3)})
                self.assertEqual(client.ask("documentSymbol", uri)[0]["name"], "çay")
                labels = [item["label"] for item in client.ask("completion", uri, 1)]
                self.assertLessEqual({"çay", language.keyword}, set(labels))

                tokens = self.tokens(uri)
                self.assertIn((0, at, 3, "variable"), tokens)
                line, start, _, _ = next(
                    token for token in tokens
                    if (first, second)[token[0]][token[1]:][:token[2]] == language.keyword)
                self.assertTrue(client.ask("hover", uri, line, start)["contents"]["value"])

    def test_goes_to_functions_marks_and_execs(self) -> None:
        for name, text, column, target in [("a.trl", "işlev f son\nf", 0, span(0, 6, 7)),
                                           ("a.turl2", "mark top\ngoto mark top", 11, span(0, 5, 8)),
                                           ("a.ty", "e hi t x\nhi", 2, span(0, 2, 4))]:
            with self.subTest(name):
                found = self.client.ask("definition", self.open(name, text), 1, column)
                self.assertEqual(found["range"], target)

    def test_positions_count_utf16_after_a_mark_and_any_line_end(self) -> None:
        uri = self.open("a.tur", '\ufeffstring@😀 = "ş\r\n😀"; byte@b = x;\rstring@c = $😀;')
        self.assertEqual(self.client.diagnostics(uri)[0]["range"], span(1, 14, 15))
        self.assertEqual(self.client.ask("definition", uri, 2, 13)["range"], span(0, 8, 10))
        self.assertEqual(self.tokens(uri)[:4], [(0, 1, 6, "type"), (0, 8, 2, "variable"),
                                                (0, 13, 2, "string"), (1, 0, 3, "string")])
        self.client.change(uri, "1", range=span(1, 14, 15))
        self.assertEqual(self.client.diagnostics(uri), [])

    def test_formatting_keeps_the_mark_and_line_ends(self) -> None:
        uri = self.open("a.ty", "\ufeff t a\r\nt  😀")
        whole = {"start": {"line": 0, "character": 1}, "end": {"line": 1, "character": 5}}
        self.assertEqual(self.client.ask("formatting", uri),
                         [{"range": whole, "newText": "t a\r\nt 😀\r\n"}])
        self.client.change(uri, "e   a")
        self.assertIsNone(self.client.ask("formatting", uri))

    def test_imports_come_from_the_editor_before_the_disk(self) -> None:
        module = self.write("ödev #1/mat 100%.trl", "\nişlev kare kpy * ver son").as_uri()
        uri = self.open("ödev #1/a.trl", 'yükle "mat 100%" -> m\n2 m:kare de')
        self.assertEqual(self.client.ask("definition", uri, 1, 5),
                         {"uri": module, "range": span(1, 6, 10)})

        self.client.open(module, "işlev kare 1.2.3 son")
        [error] = self.client.diagnostics(uri)
        self.assertEqual(error["relatedInformation"][0]["location"]["uri"], module)
        self.client.notify("textDocument/didClose", {"textDocument": {"uri": module}})
        self.assertEqual((self.client.diagnostics(uri), self.client.diagnostics(module)), ([], []))

    def test_an_import_may_be_unsaved_or_appear_on_disk_later(self) -> None:
        client = self.client = self.connect(workspace={"didChangeWatchedFiles": {"dynamicRegistration": True}})
        uri = self.open("a.trl", 'yükle "draft"* yükle "new/folder"* yükle "later"*')
        self.assertEqual(len(client.diagnostics(uri)), 3)
        self.assertEqual([item["method"] for item in client.registered], ["workspace/didChangeWatchedFiles"])
        self.open("draft.trl", "")
        self.open("new/folder/giriş.trl", "")
        self.assertEqual(len(client.diagnostics(uri)), 1)
        for change, text, errors in [(1, "", 0), (2, "1.2.3 at", 1)]:
            later = self.write("later.trl", text).as_uri()
            client.notify("workspace/didChangeWatchedFiles", {"changes": [{"uri": later, "type": change}]})
            self.assertEqual(len(client.diagnostics(uri)), errors)

    def test_a_change_is_checked_only_in_its_buffer_and_its_importers(self) -> None:
        module = self.open("m.trl", "")
        self.write("between.trl", 'yükle "m"*')
        importer = self.open("a.trl", 'yükle "between"*')
        other = self.open("b.trl", 'yükle "missing"*')
        self.assertEqual(len(self.client.diagnostics(other)), 1)
        # Were the other buffer checked again, it would find this.
        self.write("missing.trl", "")
        self.client.change(module, "1.2.3 at")
        self.assertEqual([len(self.client.diagnostics(uri)) for uri in (importer, other)], [1, 1])

    def test_a_lone_surrogate_is_a_replacement_character(self) -> None:
        uri = self.open("a.ty", "t  old")
        self.client.change(uri, "t  \ud83d \ude00\ud83d😀 \\ud83d")
        self.assertEqual(self.client.ask("formatting", uri),
                         [{"range": span(0, 0, 16), "newText": "t \ufffd \ufffd\ufffd😀 \\ud83d\n"}])

    def test_after_a_change_is_lost_no_edit_brings_the_old_text_back(self) -> None:
        uri = self.open("a.ty", "t  old")
        self.client.change(uri, "new", range="nowhere")
        self.assertEqual(self.client.ask("formatting", uri), -32803)
        self.client.change(uri, "t  new")
        self.assertEqual(self.client.ask("formatting", uri)[0]["newText"], "t new\n")

    def test_markdown_goes_only_to_a_client_that_asks_for_it(self) -> None:
        for formats, kind, shown in [(["plaintext"], "plaintext", "l a b"), (None, "plaintext", "l a b"),
                                     (["markdown", "plaintext"], "markdown", "```\nl a b\n```")]:
            self.client = self.connect(textDocument={
                "hover": {"contentFormat": formats},
                "completion": {"completionItem": {"documentationFormat": formats}}})
            uri = self.open("a.ty", "l a b")
            self.assertEqual(self.client.ask("hover", uri, 0, 2)["contents"], {"kind": kind, "value": shown})
            for keyword_help in (self.client.ask("hover", uri)["contents"],
                                 self.client.ask("completion", uri)[0]["documentation"]):
                self.assertEqual((keyword_help["kind"], "`" in keyword_help["value"]), (kind, kind == "markdown"))

    def test_a_correction_is_offered_as_a_quick_fix(self) -> None:
        for name, text, corrected in [("a.trl", "1 -> x\r\nx == 1 de\r\n", "1 -> x\r\nx = 1 de\r\n"),
                                      ("a.turl2", "\nprnt value a\n", "\nprint value a\n")]:
            uri = self.open(name, text)
            [action] = self.client.ask("codeAction", uri, range=span(1, 0, 0))
            self.assertEqual(edited(text, action["edit"]["changes"][uri]), corrected)
            self.assertIn(corrected.splitlines()[1], action["title"])
            self.assertIn(action["diagnostics"][0], self.client.diagnostics(uri))
            self.assertEqual(self.client.ask("codeAction", uri, range=span(0, 0, 0)), [])
            self.assertEqual(self.client.ask("codeAction", uri, range=span(1, 0, 0),
                                             context={"only": ["refactor"]}), [])

    def test_the_language_comes_from_the_editor_the_extension_or_the_option(self) -> None:
        self.client.open("untitled:1", "zap", "tyler")
        self.assertEqual(self.client.diagnostics("untitled:1")[0]["code"], "Unknown Command")
        uri = self.open("notes.txt", "zap")
        self.assertEqual((self.client.diagnostics(uri), self.client.ask("hover", uri)), ([], None))
        other = self.connect("--lang", "tyler")
        other.open(uri, "zap")
        self.assertEqual(len(other.diagnostics(uri)), 1)

    def test_help_follows_the_locale(self) -> None:
        english = self.connect("--messages", "en")
        for client in (self.client, english):
            client.open("untitled:1", "kpy", "tr-lang")
        self.assertNotEqual(self.client.ask("hover", "untitled:1"), english.ask("hover", "untitled:1"))

    def test_never_runs_the_program(self) -> None:
        uri = self.open("a.trl", ':. doğru iken "noise" de girdi at son')
        self.assertEqual([item for item in self.client.diagnostics(uri) if item["severity"] == 1], [])

    def test_half_typed_programs_get_answers(self) -> None:
        for language in LANGUAGES:
            uri = self.open("a" + language.extension, "")
            text = language.tidy + language.malformed
            for size in range(len(text)):
                self.client.change(uri, text[:size])
                for question in ["hover", "definition", "completion", "documentSymbol",
                                 "semanticTokens/full", "formatting", "references"]:
                    self.assertNotIsInstance(self.client.ask(question, uri, 1, 99), int, text[:size])

    def test_survives_malformed_messages(self) -> None:
        client = self.client
        uri = self.open("a.ty", "t a")
        for body in [b"", b"{", b"\xff\xfe", b"[" * 1_000_000, b'{"a":' * 99_999 + b"1" + b"}" * 99_999]:
            client.send_body(body)
        for header in [b"Content-Length: many", b"Content-Length: -1", b"Content-Length: " + b"9" * 30,
                       b"Content-Type: none"]:
            client.send_bytes(header + b"\r\n\r\n{}")
        for body in [b"[]", b"7", b'{"method": 7}', b'{"id": [1], "method": "shutdown"}']:
            client.send_body(body)
        client.send_body(b'{"id": 1, "result": null}')
        client.notify("textDocument/didOpen", {"textDocument": {"uri": 7}})
        client.notify("textDocument/didChange", {"textDocument": {"uri": uri}, "contentChanges": [7]})
        client.notify("$/unknown")

        self.assertEqual(client.request("textDocument/hover", {"position": "here"}), -32602)
        self.assertEqual(client.error_codes, [-32700] * 9 + [-32600] * 4)
        self.assertEqual(client.request("textDocument/moniker"), -32601)
        self.assertIsNone(client.ask("definition", uri, 10**30, -5))
        self.assertIsNone(client.ask("hover", "file:///never/opened.ty"))
        self.assertEqual(client.ask("hover", uri)["range"], span(0, 0, 1))

    def test_life_cycle(self) -> None:
        early = Client()
        self.assertEqual(early.request("shutdown"), -32002)
        early.notify("exit")
        self.assertEqual(early.close(), 1)

        self.assertEqual(self.client.request("initialize"), -32600)
        self.assertIsNone(self.client.request("shutdown"))
        self.assertEqual(self.client.request("shutdown"), -32600)
        self.client.notify("exit")
        self.assertEqual(self.client.server.wait(), 0)


if __name__ == "__main__":
    main()
