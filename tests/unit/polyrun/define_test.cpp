// Context::define with functions of ordinary types.
#include <cstdint>
#include <memory>

#include "unit/polyrun/helpers.hpp"

namespace polyrun::test {
namespace {

using Define = EveryEngine;
INSTANTIATE_TEST_SUITE_P(Engines, Define, testing::Range(0, 3));

int twice(int number) {
  return 2 * number;
}

TEST_P(Define, ConvertsArgumentsAndResults) {
  context.define("fark", [](double a, float b) { return a - b; });
  context.define("iki", twice);
  context.define("seç", [](bool first, const std::string& a, std::string_view b) {
    return first ? std::string_view(a) : b;
  });
  context.define("boy", [](const char* text) { return std::string_view(text).size(); });
  context.define("tür", [](const Value& value) { return kind_name(value.kind()); });
  context.define("yarı",
                 [](std::optional<int> n) { return n ? std::optional(*n / 2) : std::nullopt; });
  EXPECT_EQ(trl("10 3 fark de 4 iki de yanlış 'a' 'b' seç de 'abc' boy de"), "78b3");
  EXPECT_EQ(trl("hiç tür de 9 yarı de hiç yarı de"), "null4hiç");
}

TEST_P(Define, TakesLambdasThatChangeOrCannotBeCopied) {
  context.define(
      "say", [count = std::make_unique<int>(0), step = 0]() mutable { return *count += ++step; });
  EXPECT_EQ(trl("say de say de say de"), "136");
}

TEST_P(Define, AVoidFunctionGivesNothingBack) {
  std::vector<std::string> heard;
  context.define("duy", [&](std::string text) { heard.push_back(std::move(text)); });
  EXPECT_EQ(trl("1 'a' duy 'b' duy de"), "1");
  EXPECT_EQ(heard, std::vector<std::string>({"a", "b"}));
}

TEST_P(Define, AWrongTypeNamesTheArgument) {
  context.define("f", [](double, const std::string&, std::uint8_t) { return true; });
  EXPECT_EQ(trl("'1' 2 3 f de"),
            "BeklenmedikTip: argument 1 of `f` must be a number, but it is a string");
  EXPECT_EQ(trl("1 hiç 3 f de"),
            "BeklenmedikTip: argument 2 of `f` must be a string, but it is `hiç`");
  for (const std::string number : {"2.5", "256"}) {
    EXPECT_EQ(trl("1 '' " + number + " f de"),
              "DeğerHatası: argument 3 of `f` must be a whole number within its range, but it is " +
                  number);
  }
  context.options().messages = Locale::Turkish;
  EXPECT_EQ(last_message(context.call("f", {true, "", 1})),
            "BeklenmedikTip: `f` işlevinin 1. argümanı sayı olmalı, ama bool verildi");
}

TEST_P(Define, AProgramReadsTheMembersOfARecordThatTheHostReturns) {
  context.define("nokta", [] { return Value::record({{"x", 3}, {"ad", "P"}}); });
  EXPECT_EQ(trl("nokta -> p p:x de p:ad de"), "3P");
  EXPECT_EQ(trl("p:ad de"), "P");
}

TEST_P(Define, AHostFunctionMayReplaceWhatTheRunningProgramUses) {
  load("blok veri 'eski' -> ad son");
  context.define("boz", [&] {
    context.set("veri", 0);
    context.set("boz", 0);
  });
  EXPECT_EQ(trl("boz veri:ad de boz"), "eski");
  EXPECT_EQ(trl("veri de"), "0");
}

}  // namespace
}  // namespace polyrun::test
