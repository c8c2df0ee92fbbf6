#include "debug/breakpoints.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace polyrun::tooling::debug {

void Breakpoints::set(const std::string& path, const std::vector<Breakpoint>& breakpoints) {
  const LineId file = map_.line_id(path, 0);
  by_line_.erase(by_line_.lower_bound(file),
                 by_line_.upper_bound(file + std::numeric_limits<std::uint32_t>::max()));
  for (const auto& [line, condition] : breakpoints) {
    by_line_.insert({file + line, {{line, normalised(condition)}}});
  }
  checked_until_ = 0;
  conditional_hits_.clear();
}

bool Breakpoints::is_hit(const Cursor& cursor, ExpressionEvaluator& evaluator) {
  const Moment now = cursor.now();
  const bool is_known = now <= checked_until_;
  const bool is_next = now == checked_until_ + 1;
  if (is_next) checked_until_ = now;
  if (!cursor.starts_line() || cursor.is_at_end()) return false;

  for (auto found = by_line_.lower_bound(cursor.line());
       found != by_line_.end() && found->first == cursor.line(); ++found) {
    Entry& entry = found->second;
    if (entry.breakpoint.condition.empty()) return true;
    if (is_known ? std::binary_search(conditional_hits_.begin(), conditional_hits_.end(), now)
                 : holds(entry, cursor, evaluator)) {
      if (is_next) conditional_hits_.push_back(now);
      return true;
    }
  }
  return false;
}

bool Breakpoints::holds(Entry& entry, const Cursor& cursor, ExpressionEvaluator& evaluator) {
  ++evaluation_count_;
  try {
    return evaluator.holds(cursor.frame(0), entry.breakpoint.condition);
  } catch (const UsageError& error) {
    if (!std::exchange(entry.has_failed, true)) on_failure_(entry.breakpoint, error);
    return false;
  }
}

}  // namespace polyrun::tooling::debug
