// Line breakpoints and their conditions. A condition's outcome at each moment is remembered, so
// that going back over a long run need not evaluate it again.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "debug/expression.hpp"
#include "polyrun/tooling/option.hpp"

namespace polyrun::tooling::debug {

struct Breakpoint {
  std::uint32_t line = 0;
  /// Empty for none.
  std::string condition;
};

class Breakpoints {
 public:
  /// Hears of the first failure of each condition.
  using FailureHandler = std::function<void(const Breakpoint&, const UsageError&)>;

  Breakpoints(SourceMap& map, FailureHandler on_failure)
      : map_(map), on_failure_(std::move(on_failure)) {}

  /// Replaces all those of one file.
  void set(const std::string& path, const std::vector<Breakpoint>& breakpoints);
  bool is_empty() const { return by_line_.empty(); }

  /// Call at each moment in turn. A condition that fails does not hold.
  bool is_hit(const Cursor& cursor, ExpressionEvaluator& evaluator);
  /// Grows with each condition that `is_hit` evaluates.
  std::uint64_t evaluation_count() const { return evaluation_count_; }

 private:
  struct Entry {
    Breakpoint breakpoint;
    bool has_failed = false;
  };

  bool holds(Entry& entry, const Cursor& cursor, ExpressionEvaluator& evaluator);

  SourceMap& map_;
  FailureHandler on_failure_;
  std::multimap<LineId, Entry> by_line_;
  /// Every moment up to this one has been checked against these breakpoints.
  Moment checked_until_ = 0;
  /// Those among them at which a condition held, in order.
  std::vector<Moment> conditional_hits_;
  std::uint64_t evaluation_count_ = 0;
};

}  // namespace polyrun::tooling::debug
