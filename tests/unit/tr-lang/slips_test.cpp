// Mistakes as a learner of Python or C makes them, model-labelled, and what each is corrected to.
#include <memory>
#include <string>
#include <vector>

#include "fixture.hpp"
#include "polyrun/core/correction.hpp"
#include "tools/review.hpp"

namespace polyrun::tr_lang {
namespace {

struct Mistake {
  std::string written;
  std::string answer;
};

/// What the examples take for granted.
constexpr std::string_view prelude =
    "5 -> x\n"
    "işlev kare -> k k * k ver son\n"
    "işlev fark -> q -> p p - q ver son\n"
    "blok m 1 -> üye işlev iki -> k 2 * k ver son son\n";

class Slips : public TrLang {
 protected:
  std::vector<Diagnostic> check(const std::string& text) {
    reported.clear();
    frontend->check(source(std::string(prelude) + text), workspace);
    return reported;
  }

  /// Makes the first edit that `check` offers, for as long as it finds anything.
  std::string mended(std::string text) {
    for (int round = 0; round < 8; ++round) {
      const std::vector<Diagnostic> found = check(text);
      if (found.empty()) return text;
      const Diagnostic& first = found.front();
      if (!first.edit) return text + " <- " + first.message;
      text = apply_edit(*first.location.source, *first.edit).substr(prelude.size());
    }
    return text + " <- still wrong";
  }

  /// Each has one fault, which one edit mends.
  void expect_corrections(std::initializer_list<Mistake> mistakes) {
    for (const auto& [written, corrected] : mistakes) {
      options.messages = Locale::Turkish;
      EXPECT_EQ(check(written).size(), 1U) << written;
      options.messages = Locale::English;
      EXPECT_EQ(mended(written), corrected);
    }
  }
};

TEST_F(Slips, WordsOfOtherLanguages) {
  expect_corrections({
      {"print('a')", "'a' de"},
      {"Print x", "x de"},
      {"'a' yaz", "'a' de"},
      {"print('x:', x)", "'x:' de x de"},
      {"console.log(x);", "x de"},
      {"cout << x << endl;", R"(x de "\n" de)"},
      {"print(kare(3))  # dokuz", "(3)kare de  # dokuz"},
      {"if x == 5:\n  1 de\n2 de", "x = 5 ise\n  1 de\nson\n2 de"},
      {"if (x > 1) print(x);", "x > 1 ise x de son"},
      {"eğer x > 1 ise\n  1 de\nson", "x > 1 ise\n  1 de\nson"},
      {"x > 1 then 1 de son", "x > 1 ise 1 de son"},
      {"x > 1 ise\n  1 de\nelse:\n  2 de\nson", "x > 1 ise\n  1 de\nyoksa\n  2 de\nson"},
      {"x > 1 ise 1 de aksi halde 2 de son", "x > 1 ise 1 de yoksa 2 de son"},
      {"x = 1 değilse 1 de son", "x = 1 ! ise 1 de son"},
      {"x > 1 ise\n  1 de\nend if", "x > 1 ise\n  1 de\nson"},
      {"while x > 0:\n  x -- -> x", ":. x > 0 iken\n  x -- -> x\nson"},
      {"def küp(n):\n  n * n * n ver", "işlev küp -> n\n  n * n * n ver\nson"},
      {"işlev bir\n  return 1\nson", "işlev bir\n  1 ver\nson"},
      {"işlev bir 1 döndür son", "işlev bir 1 ver son"},
      {"islev bir 1 ver son", "işlev bir 1 ver son"},
      {"None -> y True -> z", "hiç -> y doğru -> z"},
      {"x > 1 and not x = 3 ise 1 de son", "x > 1 ve !x = 3 ise 1 de son"},
      {"x is not None sına", "x != hiç sına"},
      {"x > 0 olduğu sürece x -- -> x son", ":. x > 0 iken x -- -> x son"},
      {"x mod 2 de", "x % 2 de"},
      {"ad = input('Ad? ')\nad de", "'Ad? ' de girdi -> ad\nad de"},
      {"n = int(input())\nn + 1 de", "girdi@sayı -> n\nn + 1 de"},
      {"oku n\nn de", "girdi -> n\nn de"},
      {"str(x + 1) de", "(x + 1)@yazı de"},
      {"x@str de", "x@yazı de"},
      {"int y = 2;\ny de", "2 -> y\ny de"},
      {"var ad = 'Ali'", "'Ali' -> ad"},
      {"iyi günler de", "\"iyi günler\" de"},
  });
  write("mat.trl", "3 -> pi");
  expect_corrections({{"import mat\nmat:pi de", "yükle \"mat\" -> mat\nmat:pi de"},
                      {"from mat import pi\npi de", "yükle \"mat\"*\npi de"}});
}

TEST_F(Slips, SignsOfOtherLanguages) {
  expect_corrections({
      {"x 5 == sına", "x 5 = sına"},
      {"x == 5\nsına", "x = 5\nsına"},
      {"x > 1 ? 1 : 2 de", "x > 1 ise 1 yoksa 2 son de"},
      {"x = 1; x++;", "1 -> x x ++ -> x"},
      {"'iyi günler de", "'iyi günler' de"},
      {"x = = 5 sına", "x = 5 sına"},
      {"x = = 5 sına", "x = 5 sına"},
      {"x !== 4 sına", "x != 4 sına"},
      {"x <> 4 sına", "x != 4 sına"},
      {"x => 4 sına", "x >= 4 sına"},
      {"'a' => ad", "'a' -> ad"},
      {"x ≤ 9 sına", "x <= 9 sına"},
      {"x>1&&x<9 sına", "x>1 ve x<9 sına"},
      {"x > 1 || x < 0 sına", "x > 1 veya x < 0 sına"},
      {"x ** 2 de", "x * x de"},
      {"x // 2 de", "(x - x % 2) / 2 de"},
      {"m.üye de", "m:üye de"},
      {"m.iki(3) de", "(3)m:iki de"},
      {"7 -> x;", "7 -> x"},
      {"x de; x de;", "x de x de"},
      {"x > 1 ise:\n  1 de\nson", "x > 1 ise\n  1 de\nson"},
      {"x de // x'in değeri\nx de", "x de # x'in değeri\nx de"},
      {"/* bir\n   iki */", "-* bir\n   iki *-"},
      {"-- bir yorum", "# bir yorum"},
      {"“selam” de", "\"selam\" de"},
  });
}

TEST_F(Slips, WordsInTheWrongOrder) {
  expect_corrections({
      {"y = 5\ny de", "5 -> y\ny de"},
      {"y := x + 1", "x + 1 -> y"},
      {"x <- 3", "3 -> x"},
      {"x -= 1 + 2", "x - (1 + 2) -> x"},
      {"x + 1 = x", "x + 1 -> x"},
      {"x -> x + 1", "x + 1 -> x"},
      {"10 + kare 3 de", "10 + 3 kare de"},
      {":. x > 0 ise\n  x -- -> x\nson", ":. x > 0 iken\n  x -- -> x\nson"},
      {"5 = y", "5 -> y"},
      {"ad -> 'Ali'\nad de", "'Ali' -> ad\nad de"},
      {"işlev bölü(a, b)\n  a / b ver\nson", "işlev bölü -> b -> a\n  a / b ver\nson"},
      {"işlev bölü -> a, b\n  a / b ver\nson", "işlev bölü -> b -> a\n  a / b ver\nson"},
      {"işlev selam():\n  1 de\nson", "işlev selam\n  1 de\nson"},
      {"10 + kare(3) de", "10 + (3)kare de"},
      {"fark(5, 2) de", "(5, 2)fark de"},
      {"kare 3 de", "3 kare de"},
      {"de('a')", "'a' de"},
      {"işlev f\n  de 'a'\nson", "işlev f\n  'a' de\nson"},
      {"işlev f -> n\n  ver n + 1\nson", "işlev f -> n\n  n + 1 ver\nson"},
      {"ise x > 1\n  1 de\nson", "x > 1 ise\n  1 de\nson"},
      {"x > 0 iken x -- -> x son", ":. x > 0 iken x -- -> x son"},
      {"girdi('Ad?') -> ad", "'Ad?' de girdi -> ad"},
  });
}

TEST_F(Slips, ResultsThatAreLost) {
  expect_corrections({
      {"x = x + 1\nx de", "x + 1 -> x\nx de"},
      {"x > 1 ise x = 3 son", "x > 1 ise 3 -> x son"},
      {":. x < 9 iken\n  x++\nson", ":. x < 9 iken\n  x ++ -> x\nson"},
      {"--x", "x -- -> x"},
      {"x * 2\nx de", "x * 2 -> x\nx de"},
      {"girdi -> n\nn@sayı\nn de", "girdi -> n\nn@sayı -> n\nn de"},
      {"işlev f -> n\n  n * 2  # iki kat\nson\n1 f de",
       "işlev f -> n\n  n * 2 ver  # iki kat\nson\n1 f de"},
  });
}

TEST_F(Slips, NumbersAndStrings) {
  expect_corrections({
      {"3,14 * x de", "3.14 * x de"},
      {"x > 2,5 ise 1 de son", "x > 2.5 ise 1 de son"},
      {"1,000 -> y", "1000 -> y"},
      {"1_000 de", "1000 de"},
      {"girdi 4 ise 1 de son", "girdi@sayı 4 ise 1 de son"},
      {"1.000.000 de", "1000000 de"},
      {"1.250,75 de", "1250.75 de"},
      {"x * -1 de", "x * (0 - 1) de"},
      {"x-1 de", "x - 1 de"},
      {"1 < x < 9 sına", "1 < x ve x < 9 sına"},
      {"'x: ' + x de", "'x: ' + x@yazı de"},
      {"girdi -> n\nn = 4 ise 1 de son", "girdi -> n\nn@sayı = 4 ise 1 de son"},
      {"girdi -> a girdi -> b\na * b de", "girdi -> a girdi -> b\na@sayı * b@sayı de"},
      {"0 -> n\n:. n != x iken girdi -> n son", "0 -> n\n:. n@sayı != x iken girdi -> n son"},
  });
}

TEST_F(Slips, IndentationShowsWhatABlockLacks) {
  expect_corrections({
      {"işlev f -> n\n  n > 0 ise\n    1 de  # bir\nson",
       "işlev f -> n\n  n > 0 ise\n    1 de  # bir\n  son\nson"},
      {"x > 1 ise 1 de\n2 de", "x > 1 ise 1 de son\n2 de"},
      {"x > 1 ise\n  x > 2 ise\n    1 de\nyoksa\n  2 de\nson",
       "x > 1 ise\n  x > 2 ise\n    1 de\n  son\nyoksa\n  2 de\nson"},
      {"x > 1\n  1 de\nson", "x > 1 ise\n  1 de\nson"},
      {":. x > 1\n  x -- -> x\nson", ":. x > 1 iken\n  x -- -> x\nson"},
  });
  EXPECT_FALSE(check("x > 1 ise\n1 de\n2 de").at(0).edit) << "nothing shows where the block ends";
}

TEST_F(Slips, WholeProgramsAreMendedLineByLine) {
  EXPECT_EQ(mended("def küp(n):\n  return n ** 3\n\nprint(küp(2))"),
            "işlev küp -> n\n  n * n * n ver\nson\n\n(2)küp de");
  EXPECT_EQ(mended("int oran(int a, int b) {\n  if (b != 0) {\n    return a / b;\n  } else {\n"
                   "    return 0;\n  }\n}"),
            "işlev oran -> b -> a\n  b != 0 ise\n    a / b ver\n  yoksa\n    0 ver\n  son\nson");
}

TEST_F(Slips, WhatNoOneEditMendsGetsAdvice) {
  for (const auto& [written, advice] : std::initializer_list<Mistake>{
           {"for i in range(1, 5):\n  i de\nson", "`1 -> i :. i < 5 iken ... i ++ -> i son`"},
           {"for (int j = 2; j <= x; j++)\n  j de\nson", "`2 -> j :. j <= x iken"},
           {"x > 1 ise\n  1 de\nelif x > 0:\n  2 de\nson", "`yoksa x > 0 ise`, and add one more"},
           {"x > 1 ise\n  1 de\nelse if x > 0\n  2 de\nson", "`yoksa x > 0 ise`, and add one more"},
           {":. x > 0 iken x = 2 ise break son son", "`iken` condition"},
           {R"(printf("%d\n", x);)", "join the parts"},
           {"print(f'{x} tane')", "join the parts"},
           {"x ^ 5 de", "by itself"},
           {"a = [1, 2]", "separate variables"},
           {"len('abc') de", "length"},
           {"loop:", "a loop is written"},
           {"exit()", "last line"},
           {"print(tanımsız)", "something else on the line"},
       }) {
    const std::vector<Diagnostic> found = check(written);
    ASSERT_EQ(found.size(), 1U) << written;
    EXPECT_NE(found[0].hint.find(advice), std::string::npos) << written << ": " << found[0].hint;
    EXPECT_FALSE(found[0].edit) << written;
  }
}

TEST_F(Slips, OneIsAnErrorOnlyIfItMustFail) {
  EXPECT_EQ(check("x == 5 de").at(0).severity, Severity::Error);
  EXPECT_EQ(check("x > 1 ise\n  1 de\nend").at(0).name, "SözdizimHatası");
  EXPECT_EQ(check("x = 6").at(0).severity, Severity::Warning);
  EXPECT_EQ(check("print(x)\nyok de").size(), 2U) << "a slip hides no other fault";
  EXPECT_EQ(check("girdi -> a\na = 1 ise yok de son").size(), 2U) << "not even on its own line";
}

TEST_F(Slips, CodeThatOnlyLooksLikeOneIsLeftAlone) {
  for (const char* text : {
           "işlev yaz de son 1 -> end 'a' yaz end de",
           "1 -> a.b 2 -> c; a.b + c; de",
           "x = 5\nise 1 de son",
           "x = 5\nveya x = 6 sına",
           "x > 1 ise\n  x = 5\nyoksa\n  x = 6\nson\nde",
           "x > 1 ise x = 5 yoksa x = 6 son de",
           "doğru :. iken\n  x -- -> x\n  x = 4\nson",
           "x ++\nkare de",
           "işlev çift kpy + ver son\nx ++\nçift de",
           "işlev f -> n\n  n = 1\n  ver\nson 1 f de",
           "işlev azalt -1 ver son 3 azalt de",
           "8 2 2 ** de",
           "(3,4)fark de 3,4 fark de 1,2 -> a -> b",
           "3,4\nfark de",
           "(1)kare(2)kare + de",
           "işlev selam 1 de son selam() selam(2) de",
           "'a'\nde 'b'\nde",
           "girdi -> n n@sayı -> n n = 4 sına",
           "girdi -> n n * 3 + n de",
           "0 -> n n = 0 ise girdi -> n son",
           "'-' * x + 'a' de 'a' + x * 'b' de",
       }) {
    const std::vector<Diagnostic> found = check(text);
    EXPECT_TRUE(found.empty()) << text << ": " << found.at(0).message;
  }
}

TEST_F(Slips, WhatEarlierProgramsLeftIsKnown) {
  Variables variables;
  variables.set("yaz", 1);
  variables.set("kök", Value::function(std::make_shared<const Function>("kök")));
  const Reviewer reviewer(*frontend, workspace, {&variables, 1, true});

  const Review entry = reviewer.review(source("de\nyaz = 2"));
  EXPECT_TRUE(entry.slips.empty() && entry.others.empty());
  EXPECT_EQ(reviewer.review(source("kök(9) de")).slips.at(0).hint, "write: `(9)kök de`");
}

TEST_F(Slips, AnImportedFileIsCorrectedToo) {
  write("selam.trl", "işlev selam\n  print('a')\nson\n");
  const std::vector<Diagnostic> found = check("yükle 'selam.trl'*\nselam\nprint(x)");
  ASSERT_EQ(found.size(), 2U);
  EXPECT_EQ(found[0].hint, "write: `x de`");
  EXPECT_EQ(found[1].hint, "write: `'a' de`");
  EXPECT_TRUE(found[1].location.source->path().ends_with("selam.trl"));
}

TEST_F(Slips, TheFormatterLeavesThemAsTyped) {
  EXPECT_EQ(frontend->format(source("1->x\n   x == 5 ise\nx+=1\n// not  bu\nx++\nson"), workspace),
            "1 -> x\nx == 5 ise\n  x+=1\n  // not  bu\n  x++\nson\n");
}

}  // namespace
}  // namespace polyrun::tr_lang
