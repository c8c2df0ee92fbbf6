#include <gtest/gtest.h>

#include "learner.hpp"
#include "polyrun/turl-v1/frontend.hpp"
#include "polyrun/turl-v2/frontend.hpp"
#include "support/single_language.hpp"

namespace polyrun::test {
namespace {

class TurlV2Mistakes : public testing::Test {
 protected:
  Learner learner{turl_v2::make_frontend(),
                  "create number n = 4\ncreate number total\ncreate string name\n"};
};

TEST_F(TurlV2Mistakes, Printing) {
  learner.expect_corrections({
      {"print n", "needs its type, 'number'", "print number n"},
      {"print hello", "needs 'value'", "print value hello"},
      {"print value Hello, world!", "needs double quotes", R"(print value "Hello, world!")"},
      {"print value Pick a number from 1 to 9", "needs double quotes",
       R"(print value "Pick a number from 1 to 9")"},
      {"print value you have number n", "needs double quotes",
       R"(print value "you have " number n)"},
      {R"(print("Total:", total))", "no brackets", R"(print value "Total: " number total)"},
      {R"(print(f"Hi {name}!"))", "no brackets", R"(print value "Hi " string name value "!")"},
      {"print value 'hi'", "straight double quotes", R"(print value "hi")"},
      {R"(print value "a" + string name)", "takes no '+'", R"(print value "a" string name)"},
      {R"("merhaba" yaz)", "'print', not 'yaz'", R"(print value "merhaba")"},
      {R"(printf("hi\n");)", "'print', not 'printf'", R"(print value "hi")"},
      {R"(cout << "n=" << n;)", "'output', not 'cout'", R"(output value "n=" number n)"},
      {"print numbern", "space after 'number' is missing", "print number n"},
      {"print Total", "needs 'value'", "print value Total"},
      {"pritn value hi", "slip for 'print'", "print value hi"},
      {"print number totl", "no number named 'totl'", "print number total"},
      {"print string n", "'n' is a number", "print number n"},
      {"print value hi // say it; loudly", "starts with '#'", "print value hi  # say it; loudly"},
      {"/* one\n * two */", "starts with '#'", "# one\n# two"},
  });
}

TEST_F(TurlV2Mistakes, Assigning) {
  learner.expect_corrections({
      {"x = 5\nprint x", "does not exist yet", "create number x = 5\nprint number x"},
      {R"(let s = "hi")", "'create', not 'let'", R"(create string s = value "hi")"},
      {"int x = 5;", "does not exist yet", "create number x = 5"},
      {"create number a, b", "one variable at a time", "create number a; create number b"},
      {"create number k=5\nprint number k", "read as one word",
       "create number k = 5\nprint number k"},
      {"create number k 5", "'=' is missing", "create number k = 5"},
      {"number n = 1,000,000", "take no separators", "number n = 1000000"},
      {"number n++", "has no '++'", "number n += value 1"},
      {"number n + value 1", "stored nowhere", "number n += value 1"},
      {"number n := 5", "'=', not ':='", "number n = 5"},
      {"number n = value total", "just that word", "number n = number total"},
      {R"(n = int(input("Age? ")))", "needs its type", R"(output value "Age? "; input number n)"},
      {"input number age", "does not exist yet", "create number age; input number age"},
  });
}

TEST_F(TurlV2Mistakes, Branching) {
  learner.expect_corrections({
      {"if number n == value 3 end", "'=', not '=='", "if number n = value 3 end"},
      {"if number n > 3 print", "needs 'value'", "if number n > value 3 print"},
      {"if (n > 3 && n < 9) print n", "no brackets",
       "if number n > value 3 if number n < value 9 print number n"},
      {"if not n < 3: print", "has no 'not'", "if number n >= value 3 print"},
      {"if number n = value 4: print", "takes no ':'", "if number n = value 4 print"},
      {"if number n print", "needs a comparison", "if number n != value 0 print"},
      {"eğer n > 3 ise yaz n", "'if', not 'eğer'", "if number n > value 3 print number n"},
      {"if number n > value 3\n  print\nend", "same line", "if number n > value 3 print\nend"},
      {"if number n = value total print", "just that word", "if number n = number total print"},
      {"top:\nn -= 1\ngoto top if n > 0", "named with 'mark'",
       "mark top\nnumber n -= 1\nif number n > value 0 goto mark top"},
      {"mark top:\ngoto mark top", "takes no ':'", "mark top\ngoto mark top"},
      {"goto mark dnoe\nmark done", "no mark named", "goto mark done\nmark done"},
  });
}

TEST_F(TurlV2Mistakes, ACorrectedCalculationKeepsItsValue) {
  for (const auto& [sum, value] :
       std::vector<std::pair<std::string, std::string>>{{"2 + 3 * n", "14\n"},
                                                        {"(2 + 3) * n", "20\n"},
                                                        {"10 - (n - 1)", "7\n"},
                                                        {"2 * (n + 1)", "10\n"},
                                                        {"n // 3", "1\n"}}) {
    const Diagnostic first = learner.check("total = " + sum).at(0);
    EXPECT_EQ(learner.run(first.edit.value_or(Edit{}).replacement + "\nprint number total").output,
              value)
        << sum;
  }
}

TEST_F(TurlV2Mistakes, WhatOneLineCannotSayGetsAdviceAndNoEdit) {
  learner.expect_advice({
      {"print x", "no variable named 'x'", "create number x"},
      {"print value Enter your name", "needs double quotes", "if 'name' means the variable"},
      {"print n + 1", "only on the right side", "assign the result"},
      {"number n = 3,14", "whole numbers only", "smaller unit"},
      {"n = n % 2", "no '%'", "a / b * b"},
      {"n = 10 / (n + 1)", "left to right", "variable of its own"},
      {"if n > 3 or n < 1 end", "no 'or'", "of its own"},
      {"if n > 3:\n  print\n  print", "same line", "if number n <= value 3 goto mark skip"},
      {"while n < 9:", "no 'while'", "goto mark top"},
      {"if n > 3 print else end", "no 'else'", "opposite comparison"},
      {"create number my count = 1", "one word", "'_'"},
      {"end if", "no blocks", "remove it"},
      {"mark top\nx = 1\ngoto mark top", "a loop cannot create it", "create number x"},
      {"goto mark a now\nmark a", "'now', so that is ignored", "'#'"},
      {"import random", "no libraries", "remove this line"},
      {"def twice(x):", "no functions", "where they are needed"},
  });
}

TEST_F(TurlV2Mistakes, ARunWarnsOfABranchItDoesNotTake) {
  const Result result = learner.run("if number n = value 0 print n\nprint value done");
  EXPECT_EQ(result.status, Status::Success);
  EXPECT_EQ(result.output, "done\n");
  ASSERT_EQ(result.diagnostics.size(), 1U);
  EXPECT_EQ(result.diagnostics[0].severity, Severity::Warning);
}

TEST_F(TurlV2Mistakes, ARunWarnsOfAnOpenQuoteOnlyIfItSwallowsAVariable) {
  learner.expect_silence({"print value \"all done!"});
  EXPECT_EQ(learner.run("print value \"Total: number total").diagnostics.at(0).hint,
            "close the quote before it");
}

TEST_F(TurlV2Mistakes, AFaultIsReportedOnce) {
  EXPECT_EQ(learner.run("print n").diagnostics.size(), 1U);
  EXPECT_EQ(learner.check("x = 5\nprint number x").size(), 1U);
  EXPECT_EQ(learner.check("for (i = 0; i < 3; i++)").size(), 1U);
}

TEST_F(TurlV2Mistakes, TheErrorIsAsGoodWithWarningsOff) {
  EXPECT_EQ(learner.run("print n", {.warnings = false}).diagnostics.at(0).hint,
            "write: print number n");
}

TEST_F(TurlV2Mistakes, CorrectProgramsGetNoWarning) {
  learner.expect_silence(
      {"print value n value = number n", "if string name = value n print", "create number \"a=b\"",
       "print value it's", "print number 7",
       "goto mark b\nmark a\nprint number k\nend\nmark b\ncreate number k\ngoto mark a",
       "if number total != value 0 number n /= number total"});
}

TEST(TurlMistakes, FormattingLeavesASlipAsTyped) {
  SingleLanguage turl(turl_v2::make_frontend());
  EXPECT_EQ(turl.format("goto  line 1,000\nprint   value a"), "goto  line 1,000\nprint value a\n");
}

TEST(TurlMistakes, ACorrectionKnowsTheVariablesOfTheContext) {
  SingleLanguage turl(turl_v2::make_frontend());
  turl.context().set("score", 3);
  EXPECT_EQ(turl.context().eval("turl-v2", "print score").diagnostics.at(0).hint,
            "write: print number score");
  EXPECT_EQ(turl.run("print number score"), "3\n");
}

class TurlV1Mistakes : public testing::Test {
 protected:
  Learner learner{turl_v1::make_frontend(),
                  "create byte n\ncreate string name\ncreate list byte xs\n"};
};

TEST_F(TurlV1Mistakes, Commands) {
  learner.expect_corrections({
      {"create byte k = 5", "needs 'value'", "create byte k = value 5"},
      {"create number k", "'byte', not 'number'", "create byte k"},
      {"byte n++", "has no '++'", "byte n = byte n + value 1"},
      {"byte n -= value 5 - value 1", "has no '-='", "byte n = byte n - value 5 + value 1"},
      {"byte n *= value 2 + value 1", "has no '*='", "byte n = value 2 + value 1 * byte n"},
      {"print byte n, string name", "takes no ','", "print byte n string name"},
      {"print value \"open", "not closed", R"(print value "open")"},
      {"string name = value a string name", "'+' is missing",
       "string name = value a + string name"},
      {"input string name", "reads input in this form", "string name = input string"},
      {"xs.append(5)\nprint xs[0]", "needs its type",
       "list byte xs new = value 5\nprint list byte xs at 0"},
      {"print list byte xs at -1", "is negative", "print list byte xs last"},
      {"ys = [1,2]", "does not exist yet",
       "create list byte ys; list byte ys new = value 1; list byte ys new = value 2"},
  });
}

TEST_F(TurlV1Mistakes, Blocks) {
  learner.expect_corrections({
      {"if byte n > value 3\nthen", "'condition' is missing",
       "if condition byte n > value 3\nthen"},
      {"if byte n then\n  print\nthen", "closes a block", "if byte n\n  print\nthen"},
      {"if byte n print value a", "starts another command", "if byte n; print value a; then"},
      {"if byte n print value a\nthen", "starts another command", "if byte n; print value a\nthen"},
      {"if (n == 1) {\n  print\n} else {\n  print\n}", "no brackets",
       "if condition byte n = value 1\n  print\nelse\n  print\nthen"},
      {"while byte n\n  print\nend", "stops the whole program", "while byte n\n  print\nthen"},
      {"if byte n\n  print\nend if", "'then', not 'end if'", "if byte n\n  print\nthen"},
      {"while value n\nthen", "just that word", "while byte n\nthen"},
      {"if byte n\n  print\nprint", "never closed", "if byte n\n  print\nthen\nprint"},
      {"while byte n\n  if byte n\n    print\n  byte n = value 0\nthen", "never closed",
       "while byte n\n  if byte n\n    print\n  then\n  byte n = value 0\nthen"},
  });
}

TEST_F(TurlV1Mistakes, WhatOneLineCannotSayGetsAdviceAndNoEdit) {
  learner.expect_advice({
      {"x = 300", "not a byte", "0 to 255"},
      {"while byte n\nprint", "never closed", "after its last command"},
      {"for i in range(3):", "its one loop is 'while'", "count in a byte"},
      {"if byte n\nelif byte n\nthen", "cannot take a condition", "else; if"},
      {"while n > 1 and n < 5\nthen", "no 'and'", "inside the first"},
      {"goto mark top", "no jumps", "'while'"},
  });
}

}  // namespace
}  // namespace polyrun::test
