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

TEST_P(HeldState, ATurlListIsChangedInPlaceButNeverUnderTheHostsFeet) {
  const auto turl = [&](const char* code, RunMode mode = {}) {
    return context.run({{"test", "turl-v1", code}}, mode).output;
  };
  const char* const show = "print list string l last";
  context.set("l", Value::list({"a"}));
  turl("list string l new = value b");
  const Value before = *context.get("l");
  turl("list string l last = value c; print byte nope");
  EXPECT_EQ(turl(show), "c\n");
  EXPECT_TRUE(before == Value::list({"a", "b"}));

  turl("list string l last = value deleted; delete list string l");
  turl("list string l last = value dropped", {.keep_variables = false});
  EXPECT_EQ(turl(show), "c\n");
  EXPECT_EQ(context.eval("tyler", "t l").output, "a\nc\n");
}

TEST(HeldList, CanBeReadWhileAProgramIsUsingIt) {
  Context context;
  std::optional<Value> seen;
  context = Context(
      {}, {.on_trace = [&](const Location&, std::string_view) { seen = context.get("l"); }});
  ASSERT_TRUE(context.eval("turl-v1", "create list byte l; list byte l new = value 7").ok());
  ASSERT_TRUE(context.eval("turl-v1", "print list byte l first").ok());
  EXPECT_TRUE(seen == Value::list({7}));
}

TEST(HeldCode, ACompiledTurlProgramKeepsItsNativeCode) {
  int compilations = 0;
  const auto count = [&](std::string_view line) {
    compilations += line.starts_with("running") ? 0 : 1;
  };
  Context context({.jit = JitMode::On}, {.on_log = count});
  context.set("n", 0);
  context.set("s", "a");
  const CompiledProgram program =
      context.compile("turl-v2", "number n = number n + value 1; string s = string s + value b");
  ASSERT_TRUE(program.run().ok());
  compilations = 0;
  for (int round = 0; round < 3; ++round) ASSERT_TRUE(program.run().ok());
  EXPECT_EQ(compilations, 0);
  EXPECT_TRUE(context.get("n") == Value(4));
  EXPECT_TRUE(context.get("s") == Value("abbbb"));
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

TEST(HeldCode, AFunctionGetsHotOverManyShortCalls) {
  int compilations = 0;
  const auto count = [&](std::string_view line) {
    compilations += line.starts_with("running") ? 0 : 1;
  };
  const char* const code = "işlev say 0 -> i :. i < 500 iken i ++ -> i son i ver son";
  const auto is_compiled = [&](JitMode jit) {
    Context context({.limits = {.max_steps = 501}, .jit = jit}, {.on_log = count});
    context.eval("tr-lang", code);
    compilations = 0;
    for (int round = 0; round < 300; ++round) EXPECT_TRUE(context.call("say").ok());
    return compilations > 0;
  };
  // Where there is no JIT, neither is.
  EXPECT_EQ(is_compiled(JitMode::Auto), is_compiled(JitMode::On));
}

}  // namespace
}  // namespace polyrun::test
