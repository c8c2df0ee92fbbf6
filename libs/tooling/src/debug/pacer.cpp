#include "debug/pacer.hpp"

#include <algorithm>

namespace polyrun::tooling::debug {

// Each slice starts with a replay of all before it. Slices that double keep the total at twice the
// time of the run itself, and in the end outlast even a single step that is very long.
void Pacer::begin_slice() {
  last_check_in_ = Clock::now();
  least_slice_ = std::max(least_slice_, last_check_in_ - pass_began_);
  slice_end_ = last_check_in_ + least_slice_;
  least_slice_ *= 2;
}

bool Pacer::is_time_to_check_in(Moment now) {
  constexpr std::chrono::milliseconds interval(10);
  const Clock::duration elapsed = Clock::now() - last_check_in_;
  if (elapsed < interval) return false;
  last_check_in_ += elapsed;
  if (time_left_ && now >= furthest_) *time_left_ -= elapsed;
  furthest_ = std::max(furthest_, now);
  return true;
}

}  // namespace polyrun::tooling::debug
