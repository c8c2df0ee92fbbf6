#include "fixture.hpp"

namespace polyrun::tr_lang {
namespace {

struct Example {
  const char* source;
  const char* expected;
};

class Tools : public TrLang {
 protected:
  /// `Name@text` for each finding, with `?` before a warning.
  std::string findings(const std::string& text) {
    reported.clear();
    frontend->check(source(text), workspace);
    std::string list;
    for (const Diagnostic& it : reported) {
      list += list.empty() ? "" : " ";
      list += it.severity == Severity::Warning ? "?" : "";
      list += it.name + '@' + std::string(text_at(it.location));
    }
    return list;
  }

  /// The symbol that the last word of `text` refers to.
  Symbol last_definition(const std::string& text) {
    const Outline outline = frontend->outline(source(text), workspace);
    EXPECT_EQ(outline.references.at(outline.references.size() - 1).span.end, text.size()) << text;
    return outline.symbols.at(outline.references.back().symbol);
  }
};

TEST_F(Tools, CheckFindsWhatIsCertain) {
  for (const auto& [source, expected] : std::initializer_list<Example>{
           {"1.2.3 at ) yok at", "SözdizimHatası@1.2.3 SözdizimHatası@) BilinmeyenTanımlayıcı@yok"},
           {"(1 de) son", "SözdizimHatası@de SözdizimHatası@son"},
           {"doğru İse son", "SözdizimHatası@İse"},
           {"yükle 'yok'* f", "DosyaHatası@'yok'"},
           {"x de 1 -> x", "BilinmeyenTanımlayıcı@x"},
           {"işlev f 1 -> x son f x de", "BilinmeyenTanımlayıcı@x"},
           {"işlev f yok son işlev g f son g", "BilinmeyenTanımlayıcı@yok"},
           {"işlev f dışarıdan son", "?BilinmeyenTanımlayıcı@dışarıdan"},
           {"blok b son b:yok", "BilinmeyenTanımlayıcı@:yok"},
           {"1 + de at", "KümedeYeterliDeğişkenYok@+ KümedeYeterliDeğişkenYok@at"},
           {"3 ise son", "KümedeYeterliDeğişkenYok@ise"},
           {"blok b 1 2 son de at", "KümedeYeterliDeğişkenYok@at"},
           {"işlev f -> a -> b son 1 f", "KümedeYeterliDeğişkenYok@f"},
           {"işlev f 1 son f de", "KümedeYeterliDeğişkenYok@de"},
           {":. girdi = '' iken at 1 1 son", "KümedeYeterliDeğişkenYok@at"},
           {"'1' + 1 de '1' < 2 de", "Desteklenmeyenİşlem@+ Desteklenmeyenİşlem@<"},
           {"1 sına 1@liste de", "BeklenmedikTip@sına DeğerHatası@@liste"},
           {"işlev f 1 ver 2 de son", "?UlaşılamayanKod@2"},
           {"işlev f ise 1 ver yoksa 2 ver son 3 son", "?UlaşılamayanKod@3"},
           {":. doğru iken son 4 de", "?UlaşılamayanKod@4"},
           {"9 - 4 + 1 de", "?UyumlulukFarkı@+"},
           {"!doğru ve doğru de", "?UyumlulukFarkı@ve"},
           {"1 2 3 + - de", "?UyumlulukFarkı@-"},
           {"'a de\n'1 de", "?AçıkTırnak@'"},
       }) {
    EXPECT_EQ(findings(source), expected) << source;
  }
}

TEST_F(Tools, CheckRaisesNoFalseAlarm) {
  write("m.trl", "işlev f x ver son 1 - 2 - 3 -> y");
  for (const char* source : {
           "işlev f x de son işlev g 1 -> x f son g",
           "yükle 'm'* 1 -> x f de y de",
           "1 -> x yükle 'm' -> m yükle (m:*) f de y de",
           "0 -> i :. i < 2 iken i = 1 ise x de son 1 -> x i ++ -> i son",
           "0 -> i :. i < 4 iken i i ++ -> i son de de de de",
           "0 -> i :. i < 4 iken i = 3 ise de de son i i ++ -> i son",
           "1 -> x x 3 ise son x = 1 -> b b ise son",
           "girdi = '' ise 1 son de",
           "işlev f ise at son son yanlış f",
           "işlev f at son 1 -> f f de",
           "1 2 blok b + son de",
           "işlev f 0 -> i :. doğru iken i = 2 ise + ver son 1 i ++ -> i son son f de",
           "1 + 2 + 3 - 4 de 2 * 3 / 4 de doğru ve doğru ve !doğru de (9 - 4) - 1 de",
           "'ben de\nsen de' de",
           "'a' * 2 + 'b' de",
       }) {
    EXPECT_EQ(findings(source), "") << source;
  }
}

TEST_F(Tools, CheckReportsAFaultInAnImportOnce) {
  write("m.trl", "yok at");
  EXPECT_EQ(findings("yükle 'm'* yükle 'm'*"), "BilinmeyenTanımlayıcı@yok");
}

TEST_F(Tools, FormatsInOneStyle) {
  for (const auto& [text, expected] : std::initializer_list<Example>{
           {"", ""},
           {"\n\n1+2  de\t# üç  \n\n\n\n( a ,b )f", "1 + 2 de  # üç\n\n(a, b)f\n"},
           {"işlev f->n\nn ise\n1\nyoksa\n# iki\n2\nson\nson",
            "işlev f -> n\n  n ise\n    1\n  yoksa\n    # iki\n    2\n  son\nson\n"},
           {":.\na\niken\nb--\nson", ":.\n  a\niken\n  b --\nson\n"},
           {"yükle 'm' *yükle( m : * )", "yükle 'm'* yükle (m:*)\n"},
           {"m : a @ yazı ! b ! < m: .x", "m:a@yazı !b ! < m: .x\n"},
           {"a:son de\na:ise de\n1 de", "a:son de\na:ise de\n1 de\n"},
           {"blok b\n'a\n b' -* c\n d *- son", "blok b\n  'a\n b' -* c\n d *- son\n"},
       }) {
    EXPECT_EQ(frontend->format(source(text), workspace), expected);
  }
  EXPECT_EQ(frontend->format(source("1 ise"), workspace), std::nullopt);
  EXPECT_EQ(reported.size(), 1);
}

TEST_F(Tools, KnowsWhenMoreIsToCome) {
  for (const char* text : {"işlev f", "a ise yoksa", ":. a", "(1 +", "'ab", "-* ab", "1 ->"}) {
    EXPECT_TRUE(frontend->is_unfinished(source(text), workspace)) << text;
  }
  for (const char* text : {"", "1 +", "a ise son", "son a ise", "1.2.3 (", "a ise Son", "\"a”"}) {
    EXPECT_FALSE(frontend->is_unfinished(source(text), workspace)) << text;
  }
}

TEST_F(Tools, OutlineLeadsToDefinitions) {
  write("m.trl", "1 -> x işlev f son");
  EXPECT_EQ(last_definition("1 -> x işlev f 2 -> x x").definition.span.begin, 21);
  EXPECT_EQ(last_definition("işlev f 2 -> x son 1 -> x x").definition.span.begin, 25);
  EXPECT_EQ(last_definition("blok a 1 -> x son blok b 2 -> x son b:x").definition.span.begin, 30);

  for (const char* text :
       {"yükle 'm'* f", "1 -> f yükle 'm' -> m m:f", "yükle 'm' -> m yükle (m:f) f"}) {
    const Symbol symbol = last_definition(text);
    EXPECT_EQ(symbol.kind, TokenKind::Function);
    EXPECT_EQ(text_at(symbol.definition), "f");
    EXPECT_EQ(symbol.definition.source->text(symbol.extent), "işlev f son");
  }
  EXPECT_TRUE(reported.empty());
}

TEST_F(Tools, OutlineClassifiesEveryWordOfABrokenProgram) {
  const Outline outline = frontend->outline(source("işlev f # a\n1@yazı + f ? 'b"), workspace);
  std::vector<TokenKind> kinds;
  for (const Token& token : outline.tokens) kinds.push_back(token.kind);
  using K = TokenKind;
  EXPECT_EQ(kinds, (std::vector{K::Keyword, K::Function, K::Comment, K::Number, K::Operator,
                                K::Type, K::Operator, K::Function, K::Keyword, K::String}));
  EXPECT_EQ(frontend->info().keywords.at(outline.tokens.at(8).keyword).word, "ise");
}

}  // namespace
}  // namespace polyrun::tr_lang
