// The embedding API with the built-in languages.
#include "polyrun/context.hpp"

#include <gtest/gtest.h>

#include <stdexcept>

namespace polyrun {
namespace {

struct TextReader final : Reader {
  explicit TextReader(std::string_view all) : rest(all) {}
  std::size_t read(std::span<char> buffer, const Budget&) override {
    const std::size_t count = rest.copy(buffer.data(), buffer.size());
    rest.remove_prefix(count);
    return count;
  }
  std::string_view rest;
};

struct Conversation {
  const char* language;
  const char* defines;
  /// Assigns, then fails.
  const char* fails;
  const char* uses;
  const char* prints;
};

TEST(Context, StateOutlastsCallsAndErrorsInEveryLanguage) {
  const Conversation conversations[] = {
      {"turl-v1", "create byte a = value 2", "create byte b = value 3; print byte nope",
       "print byte a byte b", "23\n"},
      {"turl-v2", "create number a = 2", "create number b = 3; print number nope",
       "print number a number b", "23\n"},
      {"tyler", "e say t 2", "l b 3\nnope", "say\nt b", "2\n3\n"},
      {"tr-lang", "işlev iki 2 ver son", "3 -> b yok", "iki de b de", "23"},
  };
  for (const Conversation& conversation : conversations) {
    SCOPED_TRACE(conversation.language);
    Context context;
    EXPECT_TRUE(context.eval(conversation.language, conversation.defines).ok());
    EXPECT_EQ(context.eval(conversation.language, conversation.fails).status, Status::Failed);
    EXPECT_EQ(context.eval(conversation.language, conversation.uses).output, conversation.prints);
  }
}

TEST(Context, ValuesPassBetweenTheHostAndLanguages) {
  Context context;
  context.set("n", 20);
  ASSERT_TRUE(context.eval("turtlescript", "integer@m = $n;").ok());
  ASSERT_TRUE(context.eval("turl2", "create number k = number m + value 1").ok());
  ASSERT_TRUE(context.eval("trl", "k * 2 -> sonuç").ok());
  EXPECT_EQ(context.get("sonuc\u0327").value().as_float(), 42);

  context.set("k", "changed");
  EXPECT_EQ(context.eval("trl", "k de").output, "changed");
  EXPECT_FALSE(context.get("nothing"));
}

TEST(Context, DiagnosticsAreData) {
  const Result result = Context().eval("turl2", "print value a\nprint number nope");
  EXPECT_EQ(result.output, "a\n");
  ASSERT_EQ(result.diagnostics.size(), 1U);
  const Diagnostic& error = result.diagnostics.front();
  EXPECT_EQ(error.name, "Number Reference Error");
  EXPECT_EQ(error.language, "turl-v2");
  EXPECT_EQ(error.location.source->position(error.location.span.begin).line, 2U);
}

TEST(Context, EveryLimitStartsAfreshAndLeavesItUsable) {
  const std::pair<Limits, const char*> runaways[] = {
      {{.max_depth = 50}, "işlev f f son f"},
      {{.max_memory = 1 << 20}, "'ab' :. doğru iken kpy +, son"},
      {{.max_steps = 1000}, ":. doğru iken son"},
      {{.max_output = 10}, ":. doğru iken 'abc' de son"},
      {{.timeout = std::chrono::milliseconds(20)}, ":. doğru iken son"},
  };
  for (const auto& [limits, program] : runaways) {
    SCOPED_TRACE(program);
    Context context({.limits = limits});
    context.set("kept", 7);
    for (int round = 0; round < 3; ++round) {
      context.options().limits.timeout = limits.timeout;
      EXPECT_EQ(context.eval("trl", program).status, Status::LimitExceeded);
      context.options().limits.timeout.reset();
      EXPECT_EQ(context.eval("trl", "'x' * 100000 at kept de").output, "7");
    }
  }
}

TEST(Context, InputReadAheadWaitsForTheNextEvaluation) {
  Context context({}, {.input = std::make_shared<TextReader>("one\ntwo\n")});
  EXPECT_EQ(context.eval("trl", "girdi de").output, "one");
  EXPECT_EQ(context.eval("turl1", "print input string").output, "two\n");
}

TEST(Context, HostFunctionsTakeTheirArgumentsInOrder) {
  Context context;
  context.define("fark", 2, [](std::span<const Value> arguments) -> Value {
    return arguments[0].as_float() - arguments[1].as_float();
  });
  EXPECT_EQ(context.eval("trl", "10 3 fark de").output, "7");
  EXPECT_EQ(context.eval("trl", "işlev f 5 1 fark ver son f de").output, "4");
  EXPECT_EQ(context.eval("trl", "1 fark").status, Status::Failed);
}

TEST(Context, AHostFunctionsExceptionIsTheProgramsError) {
  Context context;
  context.define("boom", 0, [](auto) -> Value { throw std::runtime_error("out of paper"); });
  const Result result = context.eval("trl", "1 de\nboom");
  EXPECT_EQ(result.status, Status::Failed);
  EXPECT_EQ(result.output, "1");
  ASSERT_EQ(result.diagnostics.size(), 1U);
  EXPECT_NE(result.diagnostics[0].message.find("out of paper"), std::string::npos);
  ASSERT_TRUE(result.diagnostics[0].location.source);
  EXPECT_EQ(result.diagnostics[0].location.span.begin, 5U);
  EXPECT_TRUE(context.eval("trl", "2 de").ok());
}

TEST(Context, AHostFunctionMayUseAnotherContextButNotItsOwn) {
  Context context;
  context.define("own", 0, [&](auto) -> Value {
    return context.eval("trl", "1 de").status == Status::BadUsage;
  });
  context.define("other", 0, [](auto) -> Value { return Context().eval("trl", "2 de").output; });
  EXPECT_EQ(context.eval("trl", "0 de own de other de").output, "0doğru2");
}

TEST(Context, SurvivesAMove) {
  Context first;
  ASSERT_TRUE(first.eval("trl", "işlev f 'moved' ver son").ok());
  Context second = std::move(first);
  EXPECT_EQ(second.eval("trl", "f de").output, "moved");
}

}  // namespace
}  // namespace polyrun
