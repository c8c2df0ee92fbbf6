#include <gtest/gtest.h>

#include "learner.hpp"
#include "polyrun/turtlescript/frontend.hpp"

namespace polyrun::test {
namespace {

class TurtlescriptMistakes : public testing::Test {
 protected:
  Learner learner{turtlescript::make_frontend(), "integer@port = 80;\n"};
};

TEST_F(TurtlescriptMistakes, Statements) {
  learner.expect_corrections({
      {"x = 5\ny = 'a'", "needs a type", "integer@x = 5;\nstring@y = \"a\";"},
      {"double x = 2.5;", "'float', not 'double'", "float@x = 2.5;"},
      {"let on: bool = True", "'boolean', not 'bool'", "boolean@on = true;"},
      {"integer@x := 5;", "'=', not ':='", "integer@x = 5;"},
      {"integer@x = 5 integer@y = 6;", "does not end with ';'", "integer@x = 5; integer@y = 6;"},
      {"integer@my port = 1;", "one word", "integer@my_port = 1;"},
      {"// one; two", "starts with '#'", "# one, two;"},
      {"# note\ninteger@x = 1;", "part of the comment", "# note;\ninteger@x = 1;"},
  });
}

TEST_F(TurtlescriptMistakes, Values) {
  learner.expect_corrections({
      {"integer@x = 0.5;", "needs the type float", "float@x = 0.5;"},
      {"float@x = 3,14;", "with a point", "float@x = 3.14;"},
      {"float@x = 1.234,5;", "no separators", "float@x = 1234.5;"},
      {"integer@x = 1,000;", "no separators", "integer@x = 1000;"},
      {"integer@x = 3000000000;", "out of range", "bignum@x = 3000000000;"},
      {R"(integer@x = "5";)", "only a STRING", "integer@x = 5;"},
      {"string@x = two words;", "needs double quotes", R"(string@x = "two words";)"},
      {"string@x = \"open;", "no closing", R"(string@x = "open";)"},
      {"boolean@x = evet;", "not a valid BOOLEAN", "boolean@x = true;"},
      {"integer@x = port;", "needs '$'", "integer@x = $port;"},
      {"integer@x = $prot;", "no variable named", "integer@x = $port;"},
  });
}

TEST_F(TurtlescriptMistakes, WhatTurtlescriptLacksGetsAdviceAndNoEdit) {
  learner.expect_advice({
      {"print(port);", "no 'print'", "prints all its variables"},
      {"integer@port += 1;", "no arithmetic", "one value"},
      {"if port > 1 {", "no 'if'", "only assigns"},
      {"float@x = 1,500;", "not a valid FLOAT", "-0.5"},
  });
}

TEST_F(TurtlescriptMistakes, AFaultIsReportedOnce) {
  EXPECT_EQ(learner.check("x = 5;\ninteger@y = $x;").size(), 1U);
  EXPECT_EQ(learner.check("/* one;\ntwo */").size(), 1U);
}

}  // namespace
}  // namespace polyrun::test
