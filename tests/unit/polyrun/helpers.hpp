// What the tests of the embedding API share.
#pragma once

#include <gtest/gtest.h>

#include <string>

#include "polyrun/context.hpp"

namespace polyrun::test {

inline std::string last_message(const Result& result) {
  if (result.diagnostics.empty()) return "<none>";
  return result.diagnostics.back().name + ": " + result.diagnostics.back().message;
}

/// What it printed, and its last diagnostic if there is any.
inline std::string outcome(const Result& result) {
  return result.diagnostics.empty() ? result.output : result.output + last_message(result);
}

/// Runs each test with the optimiser and the JIT, with neither, and in between.
class EveryEngine : public testing::TestWithParam<int> {
 protected:
  static Options chosen_options() {
    return {.messages = Locale::English,
            .jit = GetParam() == 0 ? JitMode::On : JitMode::Off,
            .optimise = GetParam() != 2};
  }

  std::string trl(std::string code) { return outcome(context.eval("tr-lang", std::move(code))); }
  void load(std::string code) { ASSERT_EQ(trl(std::move(code)), ""); }

  Context context{chosen_options()};
};

}  // namespace polyrun::test
