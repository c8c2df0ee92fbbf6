// Context::compile.
#include "unit/polyrun/helpers.hpp"

namespace polyrun::test {
namespace {

using Compile = EveryEngine;
INSTANTIATE_TEST_SUITE_P(Engines, Compile, testing::Range(0, 3));

TEST_P(Compile, RunsManyTimesWithOtherVariablesInEveryLanguage) {
  const std::pair<const char*, const char*> copiers[] = {
      {"turl-v1", "create byte m = byte n"},
      {"turl-v2", "create number m = number n"},
      {"turtlescript", "integer@m = $n;"},
      {"tr-lang", "n -> m"},
  };
  for (const auto& [language, code] : copiers) {
    SCOPED_TRACE(language);
    Context fresh(chosen_options());
    const CompiledProgram program = fresh.compile(language, code);
    ASSERT_TRUE(program.ok());
    EXPECT_TRUE(program.diagnostics().empty());
    EXPECT_EQ(program.run().status, Status::Failed);
    for (int n = 0; n < 4; ++n) {
      fresh.set("n", n);
      EXPECT_EQ(outcome(program.run()), "");
      EXPECT_EQ(fresh.get("m").value_or(-1).as_float(), n);
    }
    fresh.set("n", Value::list({}));
    EXPECT_EQ(program.run().status, Status::Failed);
  }

  const CompiledProgram yell = context.compile("tyler", "y n");
  EXPECT_EQ(yell.run().output, "N\n");
  context.set("n", "x");
  EXPECT_EQ(yell.run().output, "X\n");
}

TEST_P(Compile, AMalformedProgramIsReportedWithoutRunning) {
  const std::pair<const char*, const char*> malformed[] = {
      {"turl-v1", "print value a; if"},
      {"turtlescript", "integer@a = 1; integer"},
      {"tr-lang", "1 de son"},
      {"cobol", ""}};
  for (const auto& [language, code] : malformed) {
    SCOPED_TRACE(language);
    const CompiledProgram program = context.compile(language, code);
    EXPECT_FALSE(program.ok());
    ASSERT_FALSE(program.diagnostics().empty());
    const Result result = program.run();
    EXPECT_FALSE(result.ok());
    EXPECT_EQ(result.output, "");
    EXPECT_EQ(result.diagnostics.back().message, program.diagnostics().back().message);
  }
  EXPECT_EQ(context.compile_file("no such file.trl").run().status, Status::BadUsage);
}

TEST_P(Compile, AProgramMeetsItsOwnFunctionsAndBlocksAgain) {
  load("hiç -> liste");
  const CompiledProgram program =
      context.compile("tr-lang",
                      "işlev boy -> l l hiç = ise 0 ver son l:kuyruk boy + 1 ver son "
                      "blok düğüm liste -> kuyruk işlev ad 'd' ver son son düğüm -> liste liste "
                      "boy de liste:ad de");
  for (const char* expected : {"1d", "2d", "3d"}) EXPECT_EQ(outcome(program.run()), expected);
  EXPECT_EQ(context.call("boy", {*context.get("liste")}).value.as_float(), 3);
}

TEST_P(Compile, FollowsChangesToTheOptions) {
  const CompiledProgram program = context.compile("tr-lang", "0 -> i :. i < 50 iken i ++ -> i son");
  EXPECT_TRUE(program.run().ok());
  context.options().limits.max_steps = 10;
  EXPECT_EQ(program.run().status, Status::LimitExceeded);
  EXPECT_EQ(context.get("i").value_or(0).as_float(), 11);
  context.options().dump_bytecode = true;
  EXPECT_NE(program.run().output.find("Halt"), std::string::npos);
}

TEST(CompiledProgram, OutlivesItsContext) {
  const CompiledProgram program = [] {
    Context context;
    context.eval("tr-lang", "'a' -> s");
    return context.compile("tr-lang", "s + 'b' -> s s de");
  }();
  EXPECT_EQ(program.run().output, "ab");
  EXPECT_EQ(program.run().output, "abb");
}

}  // namespace
}  // namespace polyrun::test
