#include <gtest/gtest.h>

#include "learner.hpp"
#include "polyrun/tyler/frontend.hpp"

namespace polyrun::test {
namespace {

class TylerMistakes : public testing::Test {
 protected:
  Learner learner{tyler::make_frontend(), "l pets cat dog\ne greet t hello\n"};
};

TEST_F(TylerMistakes, AreCorrected) {
  learner.expect_corrections({
      {R"(print("hello world");)", "'t', not 'print'", "t hello world"},
      {R"("merhaba" yaz)", "'t', not 'yaz'", "t merhaba"},
      {"yell hi", "'y', not 'yell'", "y hi"},
      {"T hi", "lower case", "t hi"},
      {R"(t "hi")", "no quotes", "t hi"},
      {"t $pets", "takes no '$'", "t pets"},
      {R"(xs = [a, "b"])", "has no '='", "l xs a b"},
      {"l xs = a b", "'=' becomes part of the list", "l xs a b"},
      {"l xs a, b", "',' becomes part of the list", "l xs a b"},
      {R"(def wave(): print("hi"))", "'e', not 'def'", "e wave t hi"},
      {"e wave echo hi", "'t', not 'echo'", "e wave t hi"},
      {"greet()", "by its name alone", "greet"},
      {"gret", "neither a command nor an exec", "greet"},
      {"r greet", "is an exec", "greet"},
      {"// a note", "no comments", ""},
  });
}

TEST_F(TylerMistakes, WhatTylerLacksGetsAdviceAndNoEdit) {
  learner.expect_advice({
      {"r 3", "no count", "repeats the line above"},
      {"for pet in pets:", "no 'for'", "'r LIST'"},
      {"if x > 1", "no 'if'", "no conditions"},
      {R"(print("a", x))", "'t', not 'print'", "as it stands"},
      {"x = x + 1", "has no '='", "l pets"},
  });
}

TEST_F(TylerMistakes, CorrectProgramsGetNoWarning) {
  learner.expect_silence(
      {R"(t she said "hi")", "t $5", "l signs + - =", "e later r from-another-file"});
}

}  // namespace
}  // namespace polyrun::test
