"""The command line of a plain run."""
import json
import os
import re
import unittest

from driver import DriverTest, Outcome

LANGUAGES = ["turl-v1", "turl-v2", "tyler", "turtlescript", "tr-lang"]


class Usage(DriverTest):
    def test_tells_about_itself(self) -> None:
        self.assertRegex(self.polyrun("--version").stdout, r"\Apolyrun \d+\.\d+\.\d+\n\Z")
        self.assertIn("\nExamples:\n  polyrun main.trl ", self.polyrun("--help").stdout)
        rows = self.polyrun("--list-langs").stdout.splitlines()[1:]
        self.assertEqual([row.split()[0] for row in rows], LANGUAGES)

    def test_a_bad_value_is_refused_by_name(self) -> None:
        bad = {
            "--max-steps": ["-1", "1.5", "1e3", "ten", " 1", "18446744073709551616"],
            "--max-depth": ["-5", "1K"],
            "--max-memory": ["M", "64X", "-1M", "1.5G", "99999999999T"],
            "--max-output": ["0x10"],
            "--timeout": ["0", "-1", "inf", "NaN", "1s", "0,5"],
            "--jit": ["yes", "ON"],
            "--diagnostics": ["xml"],
            "--messages": ["de"],
            "--log-level": ["loud"],
            "--encoding": ["klingon"],
            "--set": ["n", "=1", "a b=1"],
        }
        program = self.write("p.ty", "t a")
        for option, values in bad.items():
            for value in values:
                with self.subTest(option, value=value):
                    self.assert_fails(self.polyrun(f"{option}={value}", program), 2, option, value)

    def test_a_senseless_command_is_refused(self) -> None:
        program = self.write("p.ty", "t a")
        commands = {
            "nothing to run": [],
            "no option '--max-st'": ["--max-st", "5", program],
            "did you mean '--no-optimise'": ["--no-optimize", program],
            "'--timeout' is missing": [program, "--timeout"],
            "--compat": ["--compat=yes", program],
            "--dump-vars takes": ["--dump-vars", "", program],
            "'--compat' takes no value": ["--compat=", program],
            "polyrun repl": [],
            "cannot read '--=p.ty'": ["--=p.ty"],
            "only once": ["--lang", "ty", "-", "-"],
            "-e needs --lang": ["-e", "t a"],
            "- needs --lang": ["-"],
            "would overwrite the program 'p.ty'": ["--dump-vars", program, program],
            "did you mean 'tyler'": ["--lang", "tylor", program],
        }
        for mention, arguments in commands.items():
            with self.subTest(mention):
                self.assert_fails(self.polyrun(*arguments), 2, mention)

    def test_an_argument_is_never_taken_for_a_template(self) -> None:
        for name in ["%option%", "%canonical_option%", "%prefix%", "%original_token%", "{}"]:
            for word in [f"--{name}=", f"--{name}", f"-{name}", f"--{name}=1", f"--trace={name}",
                         f"--jit={name}"]:
                with self.subTest(word):
                    self.assert_fails(self.polyrun(word), 2, "--help")

    def test_a_value_after_an_equals_sign_may_be_empty(self) -> None:
        program = self.write("p.ty", "t a")
        self.assertEqual(self.polyrun("--lang=ty", "--eval=", program), Outcome("a\n"))
        self.assertEqual(self.polyrun("--lang=ty", "-e", "t --eval="), Outcome("--eval=\n"))
        self.assert_fails(self.polyrun("--max-steps=", program), 2, "--max-steps takes")

    def test_an_unknown_language_or_extension_lists_the_known(self) -> None:
        self.assert_fails(self.polyrun("--lang", "cobol", "-e", "x"), 2, "--lang", *LANGUAGES)
        self.assert_fails(self.polyrun(self.write("p.txt", "")), 2, "--lang", ".trl", *LANGUAGES)

    def test_programs_come_from_files_snippets_and_standard_input(self) -> None:
        self.assertEqual(self.polyrun(self.write("p.txt", "t a"), "--lang=TY"), Outcome("a\n"))
        self.assertEqual(self.polyrun("--", self.write("-p.ty", "t a")), Outcome("a\n"))
        self.assertEqual(self.polyrun("--lang", "turl", "-", typed=b"print byte 1"), Outcome("0\n"))
        self.assertEqual(self.polyrun("--lang", "trl", "-e", ""), Outcome(""))
        self.assertEqual(self.polyrun("--lang", "trl", "-e", "-* note *- 1 de"), Outcome("1"))
        self.assertEqual(self.polyrun("--lang", "trl", "-e", "n + 1 -> m", "-e", "m de",
                                      self.write("c.tur", "byte@n = 1;")), Outcome("2"))

    def test_a_languages_own_setting_is_an_option(self) -> None:
        words = self.write("words.txt", "print = yaz\n")
        self.assertEqual(self.polyrun("--turl-lang", words, self.write("p.turl1", "yaz value a")),
                         Outcome("a\n"))

    def test_extreme_limits_are_just_generous(self) -> None:
        most = str(2**64 - 1)
        limits = [f"--max-{what}={most}" for what in ("steps", "memory", "depth", "output")]
        outcome = self.polyrun(*limits, "--timeout=1e300", "--lang", "trl", "-e",
                               "işlev f 'a' * 2 de son 0 :. kpy < 2 iken f ++ son at")
        self.assertEqual(outcome, Outcome("aaaa"))

    def test_dumping_bytecode_runs_nothing(self) -> None:
        listing = self.polyrun("--dump-bytecode", "--lang", "trl", "-e", "girdi de", typed=b"secret")
        self.assertIn("girdi de", listing.stdout)
        self.assertNotIn("secret", listing.stdout)


class Turkish(DriverTest):
    def test_no_help_has_an_english_word(self) -> None:
        for command in ["", *re.findall(r"(?m)^  polyrun ([a-z]+) ", self.polyrun("-h").stdout)]:
            with self.subTest(command):
                text = self.polyrun(*command.split(), "--help", "--messages", "tr").stdout
                self.assertIn("Kullanım:", text)
                self.assertNotRegex(text, r"\b(the|and|of|to|FILE|PATH)\b")

    def test_help_follows_messages_and_then_the_locale(self) -> None:
        for variables, arguments, word in [
                ({"LANG": "tr_TR.UTF-8"}, [], "Kullanım"),
                ({"LANG": "tr_TR.UTF-8"}, ["--messages=en"], "Usage"),
                ({"LANG": "tr_TR.UTF-8", "LC_ALL": "C"}, [], "Usage"),
                ({"LANG": "en_GB", "LC_MESSAGES": "tr", "LC_ALL": ""}, [], "Kullanım"),
                ({"LANG": "trv_TW"}, [], "Usage")]:
            with self.subTest(variables):
                environment = {**os.environ, "LC_MESSAGES": "", **variables}
                self.assertIn(word, self.polyrun("--help", *arguments, env=environment).stdout)

    def test_usage_errors_follow_messages_and_then_the_program(self) -> None:
        turkish = Outcome("", "polyrun: hata: --jit için 'x' olmaz; beklenen: auto, on veya off\n"
                          "Yardım için: polyrun --help\n", 2)
        for arguments in [["--messages", "tr"], ["a.trl"], ["--lang=trl"]]:
            self.assertEqual(self.polyrun("--jit", "x", *arguments), turkish)
        self.assert_fails(self.polyrun("--jit", "x", "a.trl", "--messages=en"), 2, "--jit takes")


class Variables(DriverTest):
    def test_set_values_keep_their_kind(self) -> None:
        values = {"7": 7, "-0.5": -0.5, "true": True, "True": "True", "": "", "x=1": "x=1",
                  " 7": " 7", "inf": "inf", "1e999": "1e999", "9" * 20: "9" * 20}
        for text, value in values.items():
            with self.subTest(text):
                dump = self.polyrun("--set", f"v={text}", "--dump-vars", "-", self.write("p.ty", ""))
                self.assertEqual(repr(json.loads(dump.stdout)), repr({"v": value}))

    def test_a_dump_to_a_file_leaves_the_table(self) -> None:
        outcome = self.polyrun("--dump-vars", "v.json", self.write("c.tur", "byte@b = 1;"))
        self.assertEqual(outcome, Outcome("b\t--- BYTE\t--- 1\n"))
        self.assertEqual((self.folder / "v.json").read_text(), '{"b":1}\n')

    def test_a_dump_that_cannot_be_written_is_an_error(self) -> None:
        program = self.write("p.ty", "l a b")
        self.assert_fails(self.polyrun("--dump-vars", "p.ty/v.json", program), 2, "Not a directory")
        self.assert_fails(self.polyrun("--dump-vars", "/dev/full", program), 1, "No space")
        self.assert_fails(self.polyrun("--dump-vars", "-", "--max-output", "3", program), 3,
                          "--max-output", stdout='{"a')

    def test_a_failed_run_leaves_an_earlier_dump_alone(self) -> None:
        self.write("v.json", "earlier")
        self.assert_fails(self.polyrun("--dump-vars", "v.json", self.write("p.ty", "nope")), 1)
        self.assertEqual((self.folder / "v.json").read_text(), "earlier")

    def test_deep_and_shared_blocks_do_not_run_away(self) -> None:
        def nested(members: str, depth: int) -> Outcome:
            source = f"1 -> b 0 :. kpy < {depth} iken blok c {members} son c -> b ++ son at"
            return self.polyrun("--dump-vars", "-", "--lang", "trl", "-e", source)

        deep = nested("b -> x", 200_000)
        self.assertEqual((deep.stdout.count('{"x":'), deep.status), (400_000, 0), deep.stderr)
        self.assert_fails(nested("b -> x b -> y", 100), 3, "--max-memory")


if __name__ == "__main__":
    unittest.main()
