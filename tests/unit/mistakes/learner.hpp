// Someone who writes a mistake, reads what is said about it, and makes every edit that is offered.
// The mistakes and their expected answers are model-labelled.
#pragma once

#include <gtest/gtest.h>

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "polyrun/context.hpp"
#include "polyrun/core/correction.hpp"

namespace polyrun::test {

struct Correctable {
  std::string code;
  /// Part of the first message.
  std::string cause;
  /// The code once every edit is made.
  std::string corrected;
};

/// A mistake that no edit in its place can mend.
struct Explained {
  std::string code;
  std::string cause;
  /// Part of the hint.
  std::string advice;
};

class Learner {
 public:
  /// `prelude` is correct code that stands before every mistake.
  explicit Learner(std::shared_ptr<const Frontend> frontend, std::string prelude = {})
      : frontend_(std::move(frontend)), prelude_(std::move(prelude)) {
    registry_.add(frontend_);
  }

  std::vector<Diagnostic> check(const std::string& code, Locale locale = Locale::English) const {
    std::vector<Diagnostic> found;
    const Options options{.messages = locale};
    Workspace workspace(registry_, options, [&](const Diagnostic& each) { found.push_back(each); });
    frontend_->check(std::make_shared<const Source>("test", prelude_ + code), workspace);
    return found;
  }

  Result run(const std::string& code, Options options = {}) const {
    options.limits.max_steps = 1000;
    return Context(std::move(options), {}, registry_).eval(frontend_->info().id, prelude_ + code);
  }

  void expect_corrections(const std::vector<Correctable>& mistakes) const {
    for (const auto& [code, cause, corrected] : mistakes) {
      SCOPED_TRACE(code);
      expect_cause(code, cause);
      EXPECT_EQ(follow_edits(code), corrected);
    }
  }

  void expect_advice(const std::vector<Explained>& mistakes) const {
    for (const auto& [code, cause, advice] : mistakes) {
      SCOPED_TRACE(code);
      expect_cause(code, cause);
      const Diagnostic first = check(code).at(0);
      EXPECT_PRED_FORMAT2(testing::IsSubstring, advice, first.hint);
      EXPECT_FALSE(first.edit);
    }
  }

  void expect_silence(const std::vector<std::string>& programs) const {
    for (const std::string& code : programs) {
      for (const Diagnostic& said : run(code).diagnostics)
        ADD_FAILURE() << code << ": " << said.message;
    }
  }

 private:
  /// From `check` and from a plain run, and in Turkish with no English left.
  void expect_cause(const std::string& code, const std::string& cause) const {
    const Diagnostic english = check(code).at(0);
    EXPECT_PRED_FORMAT2(testing::IsSubstring, cause, english.message);
    std::string said;
    for (const Diagnostic& each : run(code).diagnostics) said += each.message + '\n';
    EXPECT_PRED_FORMAT2(testing::IsSubstring, cause, said);

    const Diagnostic turkish = check(code, Locale::Turkish).at(0);
    EXPECT_NE(turkish.message, english.message);
    EXPECT_NE(turkish.hint, english.hint);
  }

  /// Ends only when `check` has nothing more to say.
  std::string follow_edits(std::string code) const {
    constexpr int most_edits = 8;
    for (int round = 0; round < most_edits; ++round) {
      const std::vector<Diagnostic> found = check(code);
      if (found.empty()) return code;
      const Diagnostic& first = found.front();
      if (!first.edit) return "no edit for: " + first.message;
      code = apply_edit(*first.location.source, *first.edit).substr(prelude_.size());
    }
    return "no end of edits: " + code;
  }

  std::shared_ptr<const Frontend> frontend_;
  std::string prelude_;
  Registry registry_;
};

}  // namespace polyrun::test
