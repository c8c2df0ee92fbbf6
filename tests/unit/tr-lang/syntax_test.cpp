#include "fixture.hpp"
#include "polyrun/core/stop.hpp"
#include "run_errors.hpp"
#include "syntax/keywords.hpp"

namespace polyrun::tr_lang {
namespace {

using Syntax = TrLang;

struct Order {
  const char* source;
  const char* words;
};

TEST_F(Syntax, CutsWords) {
  for (const auto& [source, expected] : std::initializer_list<Order>{
           {"a-b a-- a++ a->b", "a-b a -- a ++ a ->"},
           {"a-*not code*-b", "a b"},
           {"-* a **- 1 -**- 2", "1 2"},
           {"a#b\nc", "a c"},
           {"3x 5.y", "3 x 5. y"},
           {"a\u00a0b\u2003c", "a b c"},
           {"a'b'\"c\"d", "a 'b' \"c\" d"},
           {"m:son m : f x@yazı", "m :son m : f x @yazı"},
           {"a?b:?c=?", "a ? b :? c =?"},
           {"#!/usr/bin/env polyrun\n1", "1"},
       }) {
    EXPECT_EQ(words(source), expected);
  }
}

TEST_F(Syntax, ReleasesOperators) {
  for (const auto& [source, expected] : std::initializer_list<Order>{
           {"1 + 2 * 3 de", "1 2 3 * + de"},
           {"9 - 4 - 1", "9 4 - 1 -"},
           {"(1 + 2) * 3", "1 2 + 3 *"},
           {"2 * (1 + 2, 4)", "2 1 2 + 4 *"},
           {"1 + 2\n3 kpy ++", "1 2 3 kpy ++ +"},
           {"a veya b ve !c = d", "a b c d = ! ve veya"},
           {"a = !b", "a b ! ="},
           {"a = !!(b)", "a b ! ! ="},
           {"a b = ! de", "a b = ! de"},
           {"a b = ! ! de", "a b = ! ! de"},
           {"a < b ! c", "a b < c !"},
       }) {
    EXPECT_EQ(words(source), expected);
  }
}

TEST_F(Syntax, GroupsToTheRightUnderCompat) {
  options.compat = true;
  EXPECT_EQ(words("9 - 4 - 1"), "9 4 1 - -");
  EXPECT_EQ(words("!a ve b veya c"), "a b c veya ve !");
  EXPECT_EQ(words("2 * 3 + 1"), "2 3 * 1 +");
}

TEST_F(Syntax, ReadsEscapes) {
  EXPECT_EQ(load("'\\n\\t\\r\\\"\\'\\\\ \\q a\\\nb\\\tc'").texts[0], "\n\t\r\"'\\ \\q abc");
}

TEST_F(Syntax, ComposesNamesButNotStrings) {
  const Program program = load("dog\u0306ru s\u0327u şu 's\u0327'");
  EXPECT_EQ(program.words[0].kind, WordKind::True);
  EXPECT_EQ(program.words[1].operand, program.words[2].operand);
  EXPECT_EQ(program.texts[0], "s\u0327");
}

TEST_F(Syntax, ReadsTypesInTurkishLetterCase) {
  EXPECT_EQ(conversion_to("YAZI"), Conversion::Text);
  EXPECT_EQ(conversion_to("Sayı"), Conversion::Number);
  EXPECT_EQ(conversion_to("BOOLEAN"), Conversion::Boolean);
  EXPECT_EQ(conversion_to("yazi"), Conversion::Unknown);
  EXPECT_EQ(conversion_to("YAZİ"), Conversion::Unknown);
}

TEST_F(Syntax, EveryKeywordLexesAsItselfAndHasHelp) {
  for (std::size_t i = 0; i < keywords().size(); ++i) {
    const Keyword& keyword = keywords()[i];
    EXPECT_EQ(Lexer(*source(std::string(keyword.word))).next().kind, static_cast<Lex>(i));
    EXPECT_TRUE(keyword.help.ends_with('.') && keyword.english_help.ends_with('.')) << keyword.word;
  }
}

TEST_F(Syntax, PlacesAndExplainsFaults) {
  struct Case {
    const char* source;
    const char* place;
    const char* says;
  };
  for (const auto& [source, place, says] : std::initializer_list<Case>{
           {"1 'ab", "'", "never closed"},
           {"doğru ise 'ab son", "'", "never closed"},
           {"-* ab", "-*", "never closed"},
           {"“a b” de", "“", "curly"},
           {"\"a” de\n\"b\" de", "”", "curly"},
           {"yükle “a”*", "“", "curly"},
           {"1.2.3", "1.2.3", "one dot"},
           {"1 -> 2", "->", "by a name"},
           {"1 -> son", "son", "is a keyword"},
           {"a: 1", ":", "by a name"},
           {"1@", "@", "by a type"},
           {"(1", "(", "never closed"},
           {"1)", ")", "no `(`"},
           {"(1 at)", "at", "inside parentheses"},
           {"blok b", "blok", "never closed"},
           {"=?", "=?", "no open"},
           {"yoksa", "yoksa", "directly between"},
           {"a ise yoksa :? son", ":?", "already has"},
           {":. a ise b iken son son son", ":.", "no `iken`"},
           {"a iken son", "iken", "no `:.`"},
           {"blok b 1 ver son", "ver", "inside a function"},
           {"yükle 'a'", "yükle", "malformed"},
           {"yükle (m)", "yükle", "malformed"},
           {"yükle (m:*:a)", "yükle", "malformed"},
           {"a İSE 1 son", "İSE", "letter case"},
           {"a ise 1 Son", "Son", "letter case"},
           {"islev f 1 ver son", "islev", "Turkish letters"},
           {"1 -> Son a ise Son", "ise", "never closed"},
       }) {
    const Diagnostic error = load_error(source);
    EXPECT_EQ(error.name, "SözdizimHatası") << source;
    EXPECT_EQ(text_at(error.location), place) << source;
    EXPECT_NE(error.message.find(says), std::string::npos) << source << ": " << error.message;
  }
}

TEST_F(Syntax, LimitsNestingButNotLength) {
  const std::size_t limit = Limits::max_nesting;
  EXPECT_EQ(words(repeated("(", limit) + "1" + repeated(")", limit)), "1");
  EXPECT_THROW(load(repeated("(", limit + 1)), Stop);
  EXPECT_THROW(load(repeated("blok b ", limit + 1)), Stop);
  EXPECT_EQ(load("a = " + repeated("!", 200'000) + "b").words.size(), 200'003);
}

TEST_F(Syntax, HintsAtWhatAnUnknownNameWasMeantToBe) {
  const Candidates candidates = [](NearName& near) { near.consider("toplam"); };
  for (const auto& [source, expected] : std::initializer_list<Order>{
           {"topalm", "`toplam`"},
           {"gridi", "`girdi`"},
           {"n n-1", "`n - 1`"},
           {".5", "`0.5`"},
           {"1e6", "exponent"},
           {"de“a”", "curly"},
           {"KPY", "letter case"},
           {"dogru", "Turkish letters"},
       }) {
    const Program program = load(source);
    const Diagnostic error = RunErrors(program, Locale::English)
                                 .unknown_name(program.words.back(), candidates, std::nullopt);
    EXPECT_NE((error.message + error.hint).find(expected), std::string::npos) << source;
  }
  const Program program = load("kare-kök");
  EXPECT_EQ(RunErrors(program, Locale::English).unknown_name(program.words[0], candidates, {}).hint,
            "");
}

TEST_F(Syntax, WritesThePlainForm) {
  const Program program = load("f\n'ğ' at -7");
  Diagnostic error = RunErrors(program, Locale::English).stack_underflow(program.words.back());
  error.traceback = {std::vector<CallSite>(20, {program.location(program.words[0]), "f"}), 5};
  const std::string calls = repeated("[ERROR] main.trl, Line 1, Column 2: f\n", 10);
  EXPECT_EQ(frontend->plain_text(error, Locale::English),
            "\n" + calls + "    ... 5 more call(s) ...\n" + calls +
                "[ERROR] main.trl, Line 2, Column 9\n"
                "    KümedeYeterliDeğişkenYok: the stack holds too few values for `-`\n"
                "    Hint: a minus sign always subtracts; write `(0 - 7)` for `-7`\n");
}

}  // namespace
}  // namespace polyrun::tr_lang
