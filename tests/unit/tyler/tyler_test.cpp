// What the conformance suite cannot show: growth, state between runs, and the tools.
#include <gtest/gtest.h>

#include "polyrun/core/wording.hpp"
#include "polyrun/tyler/frontend.hpp"
#include "support/single_language.hpp"

namespace polyrun::test {
namespace {

SingleLanguage make_tyler(Options options = {}) {
  return SingleLanguage(tyler::make_frontend(), std::move(options));
}

/// `pattern` for each number below `count`, with that number as {0} and the next as {1}.
std::string numbered(std::string_view pattern, int count) {
  std::string text;
  for (int index = 0; index < count; ++index) {
    text += fill(pattern, {std::to_string(index), std::to_string(index + 1)});
  }
  return text;
}

TEST(TylerGrowth, ARunOfRepeatsTakesAFewStepsALine) {
  constexpr int lines = 20'000;
  auto tyler = make_tyler({.limits = {.max_depth = 2, .max_steps = std::uint64_t{4} * lines}});
  EXPECT_EQ(tyler.run("t x\n" + repeated("r\n", lines)), repeated("x\n", lines + 1));
  EXPECT_EQ(tyler.run("e again r\nt x\n" + repeated("again\nr\n", lines / 2)),
            repeated("x\n", lines + 1));
}

TEST(TylerGrowth, AChainOfExecsSharesOneLineAcrossFiles) {
  constexpr int links = 50'000;
  auto tyler = make_tyler({.limits = {.max_memory = std::uint64_t{100} * links}});
  EXPECT_EQ(tyler.run(numbered("e n{0} ", links) + "t end\n" + numbered("n{0}\n", links)), "end\n");
  EXPECT_EQ(tyler.run(numbered("n{0}\n", links)), "end\n");
}

TEST(TylerGrowth, DeepNestingNeedsNoNativeStack) {
  constexpr int depth = 200'000;
  auto tyler = make_tyler({.limits = {.max_depth = depth}});
  EXPECT_EQ(tyler.run(numbered("l n{0} n{1}\n", depth) + "t n0\nr n0\n", {.keep_variables = false}),
            "n200000\nn200000\n");
}

TEST(TylerSession, AnEntryRepeatsTheLastThatWorked) {
  auto tyler = make_tyler();
  EXPECT_EQ(tyler.enter("r"), "[1 Nothing To Repeat]");
  EXPECT_EQ(tyler.enter("e again r"), "");
  EXPECT_EQ(tyler.enter("t a"), "a\n");
  EXPECT_EQ(tyler.enter("zap"), "[1 Unknown Command]");
  EXPECT_EQ(tyler.enter("r"), "a\n");
  EXPECT_EQ(tyler.enter("again"), "a\n");
  EXPECT_EQ(tyler.enter("r\nagain"), "a\na\n");
}

TEST(TylerSession, KeepsWhatItDefinedBeforeAnError) {
  auto tyler = make_tyler();
  EXPECT_EQ(tyler.run("l a 1 b\ne b y x\nzap\nl c 2"), "[3 Unknown Command]");
  EXPECT_EQ(tyler.context().get("a"), Value::list({"1", "b"}, Value::Elements::Texts));
  EXPECT_EQ(tyler.run("r a\nt c"), "1\nX\nc\n");
}

TEST(TylerSession, ReadsTheHostsValuesAndLeavesThemAlone) {
  auto tyler = make_tyler();
  tyler.context().set("mixed", Value::list({1, 2.5, true, "a b"}));
  tyler.context().set("number", 3.0);
  EXPECT_EQ(tyler.run("t mixed\ny number"), "1\n2.5\ntrue\na b\n3\n");
  EXPECT_EQ(tyler.context().get("number"), Value(3.0));
}

TEST(TylerSession, SaysWhyAValueHasNoForm) {
  auto tyler = make_tyler();
  tyler.context().set("block", Value::record({}));
  const Result result = tyler.context().eval("tyler", "t block\nr block");
  EXPECT_EQ(result.output, "block\n");
  ASSERT_EQ(result.diagnostics.size(), 1U);
  EXPECT_EQ(result.diagnostics[0].hint,
            "'block' holds a record from outside, which tyler has no form for");
}

TEST(TylerCheck, FindsWhatARunWouldAndNothingElse) {
  const std::pair<const char*, const char*> cases[] = {
      {"r\nzap\nl\ne t x\nr b\nt ok",
       "[1 Nothing To Repeat][2 Unknown Command][3 Missing Operand][4 Reserved Name][5 Not A "
       "List]"},
      {"a\ne a t x\na", "[1 Unknown Command]"},
      {"e a t x\na\nl a 1\na", "[4 Unknown Command]"},
      {"e a zap\na\na", "[1 Unknown Command]"},
      {"e a a\na\nzap", "[1 Limit Exceeded][3 Unknown Command]"},
      {"e a zap", "[1? Unknown Command]"},
      {"e motto slow and steady\nt motto", ""},
      {"e a e b t x\nl all a b\nr all\nb", ""},
      {"e a t x\na now\nl b\nr b b", "[2? Ignored Words][4? Ignored Words]"},
      {"e a t x\ne a t y\na", "[1? Unreachable Code]"},
  };
  for (const auto& [code, found] : cases) EXPECT_EQ(make_tyler().check(code), found) << code;
}

TEST(TylerCheck, EndsOnAProgramThatWouldNot) {
  const std::string doubling = "l n0\n" + numbered("l n{1} n{0} n{0}\n", 60);
  EXPECT_EQ(make_tyler().check(doubling + "r n60\nzap"), "[63 Unknown Command]");
}

TEST(TylerCheck, MentionsTheLayoutOnlyUnderCompat) {
  const std::string code = "l a 1\nt a\nt b";
  EXPECT_EQ(make_tyler().check(code), "");
  EXPECT_EQ(make_tyler({.compat = true}).check(code), "[2? Compat Difference]");
}

TEST(TylerFormat, TidiesAllThatCannotBePrinted) {
  const std::pair<const char*, const char*> cases[] = {
      {"\n\n  t   a  b \n\n\n\tl  x\t1  2\nr   x", "t a  b\n\nl x 1 2\nr x\n"},
      {"e  a   t   x\n a  b  c", "e a t   x\na b  c\n"},
      {"#!/bin/polyrun\n\n\nt", "#!/bin/polyrun\n\nt\n"},
      {" #!a\ne #!a t x", "\n#!a\ne #!a t x\n"},
      {" \n", ""},
  };
  for (const auto& [code, formatted] : cases) {
    EXPECT_EQ(make_tyler().format(code), formatted);
    EXPECT_EQ(make_tyler().format(formatted), formatted);
  }
  EXPECT_EQ(make_tyler().format("e a\nzap"), "[1 Missing Operand][2 Unknown Command]");
}

TEST(TylerOutline, ANameRefersToTheDefinitionAbove) {
  const Outline outline = make_tyler().outline("l a go\ne go t x\nl go\nt go");
  ASSERT_EQ(outline.symbols.size(), 3U);
  EXPECT_EQ(outline.symbols[1].kind, TokenKind::Function);
  std::vector<std::uint32_t> targets;
  for (const Reference& reference : outline.references) targets.push_back(reference.symbol);
  EXPECT_EQ(targets, (std::vector<std::uint32_t>{0, 1, 1, 2, 2}));
}

}  // namespace
}  // namespace polyrun::test
