// What the conformance suite cannot show: state between runs, and the tools.
#include "polyrun/turtlescript/frontend.hpp"

#include <gtest/gtest.h>

#include "support/single_language.hpp"

namespace polyrun::test {
namespace {

SingleLanguage make_turtle() {
  return SingleLanguage(polyrun::turtlescript::make_frontend());
}

TEST(TurtleSession, SharesEachTypeAsItsNearestValue) {
  auto turtle = make_turtle();
  turtle.run(R"(byte@y = 7; boolean@b = true; string@s = $y; float@f = 1.50; float@w = $y;)");
  EXPECT_EQ(turtle.context().get("y"), Value(7));
  EXPECT_EQ(turtle.context().get("b"), Value(true));
  EXPECT_EQ(turtle.context().get("s"), Value("7"));
  EXPECT_EQ(turtle.context().get("f"), Value(1.5));
  EXPECT_EQ(turtle.context().get("w"), Value(7.0));
}

TEST(TurtleSession, KeepsWhatItAssignedBeforeAnError) {
  auto turtle = make_turtle();
  EXPECT_EQ(turtle.run("byte@a = 1;\nbyte@b = x;"), "[2 Invalid Value]");
  EXPECT_EQ(turtle.run("string@c = $a;"), "c\t--- STRING\t--- 1\n");
}

TEST(TurtleSession, ACopyOutlivesTheSharedTextItCameFrom) {
  auto turtle = make_turtle();
  const std::string text(100, 'x');
  turtle.context().set("a", text);
  turtle.run(R"(string@first = ""; string@b = $a; string@a = "new"; string@first = $b;)");
  EXPECT_EQ(turtle.context().get("first"), Value(text));
  EXPECT_EQ(turtle.context().get("b"), Value(text));
}

TEST(TurtleSession, AFloatKeepsItsSpellingBetweenEntries) {
  auto turtle = make_turtle();
  turtle.enter("float@f = 1.50;");
  EXPECT_EQ(turtle.enter("string@s = $f;"), "s\t--- STRING\t--- 1.50\n");
  turtle.context().set("f", 2.5);
  EXPECT_EQ(turtle.enter("string@s = $f;"), "s\t--- STRING\t--- 2.5\n");
}

TEST(TurtleCheck, FindsEachFaultOnce) {
  const std::pair<const char*, const char*> cases[] = {
      {"byte@a = x;\ndouble@b = 1;\nbyte@c = $d;\nbyte@e 1;\nbyte@f = 300;",
       "[1 Invalid Value][2 Invalid Type][3 Unknown Variable][4 Syntax Error][5? Byte Wraps]"},
      {"byte@a = x;\nbyte@b = $a;\nboolean@c = $b;", "[1 Invalid Value]"},
      {"byte@a = 1\nbyte@b = $a;\nbyte@c = x;", "[1 Syntax Error][3 Invalid Value]"},
      {"string@a = \"x;\nstring@b = \"y\";\nbyte@c = x;", "[1 Syntax Error][3 Invalid Value]"},
      {"string@a = \"x;\nbyte@c = x;", "[1 Syntax Error][2 Invalid Value]"},
      {"strng@a = \"x; y\";\nbyte@b = 1;", "[1 Invalid Type]"},
      {"string@a = \"x;\nbyte@b = 1;\n\";", "[1? Open Quote]"},
      {"# note\nbyte@a = 1;", "[2? Open Comment]"},
      {"string@a = \"one\ntwo\"; # mail\nme@example.org;", ""},
  };
  for (const auto& [code, found] : cases) EXPECT_EQ(make_turtle().check(code), found) << code;
}

TEST(TurtleFormat, PutsOneStatementOnALine) {
  const std::pair<const char*, const char*> cases[] = {
      {"INTEGER @ a=007;;Float@b\n=\t$a ;", "integer@a = 007;\nfloat@b = $a;\n"},
      {"\n# a\n b;\n\n\nbyte@a=1;  # c;\n# end \n\n", "# a\n b;\n\nbyte@a = 1; # c;\n# end\n"},
      {"string@s=\" x\n  y \";", "string@s = \" x\n  y \";\n"},
      {"byte@a=$outside;", "byte@a = $outside;\n"},
      {"#!/bin/polyrun\nbyte@a=1;", "#!/bin/polyrun\nbyte@a = 1;\n"},
      {" #!a;byte@a=1;", "\n#!a;\nbyte@a = 1;\n"},
      {";", ""},
  };
  for (const auto& [code, formatted] : cases) {
    EXPECT_EQ(make_turtle().format(code), formatted);
    EXPECT_EQ(make_turtle().format(formatted), formatted);
  }
  EXPECT_EQ(make_turtle().format("byte@a = 1"), "[1 Syntax Error]");
}

TEST(TurtleRepl, AsksForMoreOnlyIfMoreCouldHelp) {
  for (const char* code : {"byte\n", "byte@a =\n", "byte@a = 1\n", "string@s = \"a;\n"}) {
    EXPECT_TRUE(make_turtle().is_unfinished(code)) << code;
  }
  for (const char* code :
       {"byte@a = 1;\n", "# note\n", "hello\n", "byte@a 1\n", "string@s = “a”\n"}) {
    EXPECT_FALSE(make_turtle().is_unfinished(code)) << code;
  }
}

TEST(TurtleOutline, ACopyRefersToTheLastAssignmentBeforeIt) {
  const Outline outline = make_turtle().outline("byte@a = 1; byte@a = $a; byte@b = $a");
  ASSERT_EQ(outline.symbols.size(), 3U);
  std::vector<std::uint32_t> targets;
  for (const Reference& reference : outline.references) targets.push_back(reference.symbol);
  EXPECT_EQ(targets, (std::vector<std::uint32_t>{0, 0, 1, 1, 2}));
}

}  // namespace
}  // namespace polyrun::test
