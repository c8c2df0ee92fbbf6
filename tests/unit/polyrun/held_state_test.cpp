// What a context holds between evaluations stays in the engines, and behaves as if it were copied.
#include "unit/polyrun/helpers.hpp"

namespace polyrun::test {
namespace {

using HeldState = EveryEngine;
INSTANTIATE_TEST_SUITE_P(Engines, HeldState, testing::Range(0, 3));

TEST_P(HeldState, FunctionsFromOneDefinitionAreEqualAcrossEvaluations) {
  load("işlev yap blok m işlev f son son m ver son yap -> a");
  EXPECT_EQ(trl("yap -> b a b = de"), "doğru");
  // Here `f` is met before the function that defines it.
  EXPECT_EQ(trl("a:f yap a = de"), "doğru");
  context.set("c", *context.get("a"));
  EXPECT_EQ(trl("c yap = de"), "doğru");
  EXPECT_EQ(trl("işlev yap blok m işlev f son son m ver son yap a = de"), "yanlış");
}

TEST_P(HeldState, BlocksKeepMembersAndFunctionsThatLaterProgramsNeverMention) {
  load("blok m 1 -> a 'x' -> b işlev f a ver son işlev g f + 1 ver son son");
  EXPECT_EQ(trl("0 -> başka m de"), R"({"a": 1, "b": x, "f": <işlev: f>, "g": <işlev: g>})");
  load("blok k yükle (m:*) 5 -> a son");
  EXPECT_EQ(trl("k:g de"), "2");
  load("yükle (m:*)");
  EXPECT_EQ(trl("9 -> a g de b de"), "2x");
}

TEST_P(HeldState, ARepeatedSnippetSeesWhatHasChanged) {
  const char* const snippet = "m:f de";
  load("blok m işlev f 1 ver son son");
  EXPECT_EQ(trl(snippet), "1");
  load("m -> eski blok m işlev f 2 ver son son");
  EXPECT_EQ(trl(snippet), "2");
  load("blok m 'veri' -> f son");
  EXPECT_EQ(trl(snippet), "veri");
  load("eski -> m");
  EXPECT_EQ(trl(snippet), "1");
}

TEST_P(HeldState, ValuesAndCopiesOfTheVariablesOutliveTheContext) {
  load("blok m 'x' -> a işlev f a ver son son");
  const Variables copy = context.variables();
  context = Context(chosen_options());
  context.set("n", *copy.find("m"));
  EXPECT_EQ(context.call("n:f").value.as_text(), "x");
}

TEST_P(HeldState, IsConvertedOnceForTheHost) {
  load("blok m 1 -> a son");
  const Value first = *context.get("m");
  EXPECT_EQ(trl("m:a de"), "1");
  EXPECT_EQ(context.get("m")->identity(), first.identity());
}

TEST_P(HeldState, DataThatGrowsOverManyEvaluationsMeetsTheMemoryLimitAndCanBeDropped) {
  context.options().limits.max_memory = 1 << 20;
  load("hiç -> l 'ad' -> ad");
  const CompiledProgram grow =
      context.compile("tr-lang", "blok d l -> kuyruk 'x' * 100000 -> yük son d -> l");
  int rounds = 0;
  while (rounds < 20 && grow.run().ok()) ++rounds;
  EXPECT_EQ(rounds, 10);
  EXPECT_EQ(trl("ad * 200000 at ad de"), "ad");
  load("hiç -> l hiç -> d");
  EXPECT_TRUE(grow.run().ok());
}

TEST_P(HeldState, ReplacedFunctionsAreFreed) {
  const auto token = std::make_shared<int>();
  for (int round = 0; round < 100; ++round) {
    context.define("f", [token, round] { return round; });
    ASSERT_EQ(context.call("f").value.as_float(), round);
  }
  EXPECT_LT(token.use_count(), 30);
}

TEST(HeldCode, AFunctionThatIsCalledOftenIsCompiledToNativeCodeOnlyOnce) {
  std::vector<std::string> log;
  Context context({.jit = JitMode::On},
                  {.on_log = [&](std::string_view line) { log.emplace_back(line); }});
  ASSERT_TRUE(context.eval("tr-lang", "işlev f * oran ver son").ok());
  for (int round = 0; round < 5; ++round) {
    if (round == 1) log.clear();
    context.set("oran", round);
    EXPECT_EQ(context.call("f", {2}).value.as_float(), 2 * round);
  }
  EXPECT_EQ(log, std::vector<std::string>());
}

}  // namespace
}  // namespace polyrun::test
