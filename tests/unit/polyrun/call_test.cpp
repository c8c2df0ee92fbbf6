// Context::call.
#include "unit/polyrun/helpers.hpp"

namespace polyrun::test {
namespace {

class Call : public EveryEngine {
 protected:
  /// The value as text, or else the diagnostic.
  std::string call(std::string_view name, std::initializer_list<Value> arguments = {}) {
    const CallResult result = context.call(name, arguments);
    if (!result.diagnostics.empty()) return last_message(result);
    return result.value.kind() == Value::Kind::Null ? "null" : scalar_text(result.value);
  }
};

INSTANTIATE_TEST_SUITE_P(Engines, Call, testing::Range(0, 3));

TEST_P(Call, PassesArgumentsInOrderAndGivesTheResultBack) {
  load("işlev fark -> b -> a a - b ver son işlev selam 'merhaba ' tks + de son");
  EXPECT_EQ(call("fark", {10, 3}), "7");
  const CallResult greeting = context.call("selam", std::vector<Value>{"Ada"});
  EXPECT_EQ(outcome(greeting), "merhaba Ada");
  EXPECT_EQ(greeting.value.kind(), Value::Kind::Null);
}

TEST_P(Call, TakesEveryKindOfDataInTurn) {
  load("işlev aynı ver son");
  const Value values[] = {1.5, "x", true, {}, Value::record({{"a", 1.0}}), 2.0, false};
  for (const Value& value : values) EXPECT_TRUE(context.call("aynı", {value}).value == value);
  EXPECT_EQ(
      call("aynı", {Value::list({})}),
      "DeğerHatası: argument 1 of `aynı` is a list, which tr-lang cannot take as an argument");
}

TEST_P(Call, ReadsMembersOfItsArgumentsThatItHasNotMetBefore) {
  load("işlev al -> b b:x ver son");
  EXPECT_EQ(call("al", {Value::record({{"x", 1}})}), "1");
  EXPECT_EQ(call("al", {Value::record({{"y", 1}, {"x", "one"}})}), "one");
}

TEST_P(Call, ReachesFunctionsInBlocksWhichSeeTheirMembers) {
  load("blok mat 2 -> taban işlev kat * taban ver son blok iç işlev bir 1 ver son son son");
  EXPECT_EQ(call("mat:kat", {21}), "42");
  EXPECT_EQ(call("mat:ic\u0327:bir"), "1");
  load("blok mat 3 -> taban işlev kat * taban + 1 ver son son");
  EXPECT_EQ(call("mat:kat", {21}), "64");
}

TEST_P(Call, SeesLaterAssignmentsAndDefinitions) {
  load("işlev ek 1 ver son");
  ASSERT_TRUE(context.eval("tr-lang", "işlev fiyat -> n n * birim + ek ver son").ok());
  EXPECT_FALSE(context.call("fiyat", {2}).ok());
  context.set("birim", 5);
  EXPECT_EQ(call("fiyat", {2}), "11");
  ASSERT_TRUE(context.eval("turl-v2", "create number birim = 6").ok());
  EXPECT_EQ(call("fiyat", {2}), "13");
  load("işlev ek 'x' ver son 'ab' -> birim");
  EXPECT_EQ(call("fiyat", {2}), "ababx");
  context.define("ek", [] { return "y"; });
  EXPECT_EQ(call("fiyat", {2}), "ababy");
  load("işlev fiyat at 0 ver son");
  EXPECT_EQ(call("fiyat", {2}), "0");
  context.set("fiyat", 1);
  EXPECT_EQ(call("fiyat", {2}), "Unknown Function: 'fiyat' is not a function that can be called");
}

TEST_P(Call, AMistakeIsADiagnosticAndLeavesTheContextUsable) {
  load("işlev topla + ver son blok mat işlev kare kpy * ver son son");
  const CallResult unknown = context.call("tolpa");
  EXPECT_EQ(last_message(unknown), "Unknown Function: there is no function named 'tolpa'");
  EXPECT_EQ(unknown.diagnostics.at(0).hint, "did you mean 'topla'?");
  EXPECT_EQ(context.call("mat:kara", {1}).diagnostics.at(0).name, "BilinmeyenTanımlayıcı");
  EXPECT_EQ(context.call("topla", {1}).diagnostics.at(0).name, "KümedeYeterliDeğişkenYok");
  for (const char* name : {"", ":", "mat", "mat:", "topla:x", "1 de", "mat:kare:x", "\xff"}) {
    EXPECT_EQ(context.call(name, {1, 2}).status, Status::Failed) << name;
  }
  EXPECT_EQ(call("topla", {1, 2}), "3");
}

TEST_P(Call, ArgumentsThatAreNotTakenAreWarnedOfAndAreNoResult) {
  load("işlev yut at son işlev belki ise 7 ver son son");
  const CallResult nothing = context.call("yut", {1, 2});
  EXPECT_TRUE(nothing.ok());
  EXPECT_EQ(nothing.value.kind(), Value::Kind::Null);
  EXPECT_EQ(nothing.diagnostics.at(0).name, "KümeBoşDeğil");
  EXPECT_EQ(context.call("belki", {1, false}).value.kind(), Value::Kind::Null);
  EXPECT_EQ(context.call("belki", {1, true}).value.as_float(), 7);
}

TEST_P(Call, EachCallHasItsOwnLimitsAndCanBeCancelled) {
  load("işlev in -> n n 0 = ise 0 ver son (n - 1) in + 1 ver son");
  context.options().limits.max_steps = 100;
  for (int round = 0; round < 3; ++round) {
    EXPECT_EQ(call("in", {99}), "99");
    EXPECT_EQ(context.call("in", {100}).status, Status::LimitExceeded);
  }
  context.options().limits = {.max_depth = 10};
  const CallResult deep = context.call("in", {20});
  EXPECT_EQ(deep.status, Status::LimitExceeded);
  EXPECT_EQ(deep.diagnostics.at(0).traceback.calls.size(), 10U);
  context.cancel();
  EXPECT_EQ(context.call("in", {1}).status, Status::Cancelled);
  EXPECT_EQ(call("in", {9}), "9");
}

TEST_P(Call, AFailedCallLeavesNoBindingBehind) {
  load("1 -> x işlev oku x ver son işlev boz -> x oku 0 = sına oku ver son");
  EXPECT_EQ(context.call("boz", {5}).status, Status::Failed);
  EXPECT_EQ(call("boz", {0}), "0");
  EXPECT_EQ(call("oku"), "1");
}

TEST_P(Call, IsRefusedFromInsideAnother) {
  context.define("yine", [&] { return context.call("yine").status == Status::BadUsage; });
  EXPECT_EQ(call("yine"), "true");
}

TEST(CallExec, RunsATylerExecAndKeepsWhatItDefines) {
  Context context;
  ASSERT_TRUE(context.eval("tyler", "e greet y name\ne note l seen yes").ok());
  ASSERT_TRUE(context.eval("tr-lang", "işlev bir 1 ver son").ok());
  context.set("name", "Ada");
  EXPECT_EQ(outcome(context.call("greet")), "ADA\n");
  EXPECT_EQ(context.call("bir").value.as_float(), 1);
  context.set("name", "Bo");
  EXPECT_EQ(outcome(context.call("greet")), "BO\n");
  EXPECT_TRUE(context.call("note").ok());
  EXPECT_TRUE(context.get("seen"));
  EXPECT_EQ(context.call("greet", {1}).status, Status::Failed);
  EXPECT_EQ(context.call("name").status, Status::Failed);
}

TEST(CallWatched, IsTracedEachTime) {
  int steps = 0;
  Context context({}, {.on_trace = [&](const Location&, std::string_view) { ++steps; }});
  ASSERT_TRUE(context.eval("tr-lang", "işlev kare kpy * ver son").ok());
  for (int round = 0; round < 2; ++round) {
    steps = 0;
    EXPECT_EQ(context.call("kare", {3}).value.as_float(), 9);
    EXPECT_EQ(steps, 5);
  }
}

}  // namespace
}  // namespace polyrun::test
