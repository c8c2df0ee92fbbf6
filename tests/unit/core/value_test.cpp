#include "polyrun/core/value.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "helpers.hpp"
#include "polyrun/core/json.hpp"
#include "polyrun/core/variables.hpp"

namespace polyrun {
namespace {

constexpr int deeper_than_any_stack = 300'000;

Value deep_records() {
  Value value = 1;
  for (int i = 0; i < deeper_than_any_stack; ++i) value = Value::record({{"a", value}});
  return value;
}

/// Tiny in memory, with 2^levels leaves.
Value doubled(int levels) {
  Value value = 1;
  while (levels-- > 0) value = Value::list({value, value});
  return value;
}

std::string dumped(const Value& value, const Limits& limits = {}) {
  Variables variables;
  variables.set("v", value);
  Budget budget(limits);
  return to_json(variables, budget);
}

TEST(Value, EqualityNeedsTheSameKindAndParts) {
  EXPECT_TRUE(Value::list({1, "a"}) == Value::list({1, "a"}));
  EXPECT_FALSE(Value::list({1, "a"}) == Value::list({1, "b"}));
  EXPECT_FALSE(Value::record({{"a", 1}}) == Value::record({{"b", 1}}));
  EXPECT_FALSE(Value(1) == Value(1.0));
  EXPECT_FALSE(Value(1) == Value(true));
  EXPECT_TRUE(doubled(200) == doubled(200));
  EXPECT_FALSE(doubled(200) == doubled(201));
}

TEST(Value, TextIsAlwaysUtf8) {
  EXPECT_EQ(Value("a\xFF").as_text(), "a\uFFFD");
}

TEST(Value, DeepRecordsAreComparedWrittenAndFreed) {
  const Value deep = deep_records();
  EXPECT_TRUE(deep == deep_records());
  EXPECT_EQ(dumped(deep).size(),
            std::string_view("{\"a\":}").size() * (deeper_than_any_stack + 1) + 1);
}

TEST(Value, DeepChainsOfSharedPartsAndFunctionsAreFreedToTheEnd) {
  auto innermost = std::make_shared<const Function>("f");
  const std::weak_ptr<const Function> watcher = innermost;
  Value value = Value::function(std::move(innermost));
  for (int i = 0; i < deeper_than_any_stack; ++i) value = Value::list({value, value});
  Value kept = value;
  for (int i = 0; i < deeper_than_any_stack; ++i) {
    value = Value::function(std::make_shared<const Function>("f", value));
  }
  value = {};
  EXPECT_FALSE(watcher.expired());
  kept = {};
  EXPECT_TRUE(watcher.expired());
}

TEST(Variables, KeepTheirFirstPlaceAndCountAssignments) {
  Variables variables;
  variables.set("b", 1);
  variables.set("a", 2);
  variables.set("b", 3);
  ASSERT_EQ(variables.size(), 2U);
  EXPECT_EQ(variables.name(0), "b");
  EXPECT_EQ(variables.find("b")->as_integer(), 3);
  EXPECT_EQ(variables.find("c"), nullptr);
  EXPECT_GT(variables.stamp("b"), variables.stamp("a"));
  EXPECT_EQ(variables.stamp("c"), 0U);
}

TEST(Json, WritesEveryKindButFunctions) {
  const Value function = Value::function(std::make_shared<const Function>("f"));
  EXPECT_EQ(dumped(function), "{}");
  EXPECT_EQ(dumped(Value::record({{"f", function}, {"q\"", "ğ\n\x1B"}, {"n", Value()}})),
            R"({"v":{"q\"":"ğ\n\u001b","n":null}})");
  EXPECT_EQ(dumped(Value::list({true, -1, 2.0, 2.5e-7, HUGE_VAL, function, Value::list({})})),
            R"({"v":[true,-1,2,2.5e-7,"inf",null,[]]})");
}

TEST(Json, SharedPartsAreWrittenOutOnlyIfTheyFit) {
  const std::string text = R"({"v":[[1,1],[1,1]]})";
  EXPECT_EQ(dumped(doubled(2), {.max_memory = text.size()}), text);
  EXPECT_EQ(testing_core::stop_of([&] { dumped(doubled(2), {.max_memory = text.size() - 1}); }),
            StopCause::Memory);
  EXPECT_EQ(testing_core::stop_of([] { dumped(doubled(200)); }), StopCause::Memory);
}

}  // namespace
}  // namespace polyrun
