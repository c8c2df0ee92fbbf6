// The debugger's clock. It says when a running program should look for requests, when a host that
// cannot wait should get control back, and when the run's time-out is used up.
#pragma once

#include <chrono>
#include <optional>

#include "debug/cursor.hpp"

namespace polyrun::tooling::debug {

class Pacer {
 public:
  using Duration = std::chrono::duration<double>;

  explicit Pacer(std::optional<Duration> timeout) : time_left_(timeout) {}

  void begin_pass() { pass_began_ = Clock::now(); }
  /// The pass has caught up with the debugger's position, and goes on from there.
  void begin_slice();
  /// The program goes on after waiting for the user, which is time that does not count.
  void end_wait() { last_check_in_ = Clock::now(); }
  /// The program has stopped where it was meant to.
  void shorten_slices() { least_slice_ = shortest_slice; }

  /// True every few milliseconds. Only the time spent on moments that are new is charged.
  bool is_time_to_check_in(Moment now);
  bool has_timed_out() const { return time_left_ && time_left_->count() <= 0; }
  bool is_slice_over() const { return last_check_in_ >= slice_end_; }

 private:
  using Clock = std::chrono::steady_clock;

  static constexpr Clock::duration shortest_slice = std::chrono::milliseconds(50);

  std::optional<Duration> time_left_;
  Moment furthest_ = 0;
  Clock::time_point pass_began_;
  Clock::time_point last_check_in_;
  Clock::time_point slice_end_;
  Clock::duration least_slice_ = shortest_slice;
};

}  // namespace polyrun::tooling::debug
