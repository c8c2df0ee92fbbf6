// Counts what a run uses against its limits, and throws Stop when one is passed.
//
// Steps are handed out in batches of fuel, so the usual step costs one decrement; the clock and the
// cancellation flag are read only between batches, and after work on large data.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>

#include "polyrun/core/options.hpp"

namespace polyrun {

class Budget {
 public:
  /// Starts the clock. `cancelled` may be set from another thread or a signal handler.
  explicit Budget(const Limits& limits, const std::atomic<bool>* cancelled = nullptr);

  /// Makes the whole allowance available again, under these limits, and restarts the clock.
  void restart(const Limits& limits);

  const Limits& limits() const { return limits_; }

  void step() {
    if (--fuel_ < 0) refuel();
  }

  /// Steps that may be taken before the next check. An engine may count this down in a register of
  /// its own, if it stores it back before anything else can take a step.
  std::int64_t& fuel() { return fuel_; }
  /// Pays for the step that took the fuel below zero, polls, and hands out the next batch.
  void refuel();
  /// `listener` is called whenever a whole batch has been used up.
  void on_batch_used(std::function<void()> listener) { on_batch_used_ = std::move(listener); }

  /// Throws if the time is up or the run was cancelled.
  void poll() const;
  /// Notes work on `bytes` of data within one step, and polls once enough has added up.
  void work(std::uint64_t bytes) {
    unpolled_work_ += bytes;
    if (unpolled_work_ >= work_between_polls) poll_after_work();
  }
  /// Nothing if there is no time-out.
  std::optional<std::chrono::duration<double>> time_left() const;

  /// Call before allocating. Nothing is charged if it throws.
  void charge(std::uint64_t bytes) {
    if (bytes > memory_left_) refuse_memory();
    memory_left_ -= bytes;
  }
  void refund(std::uint64_t bytes) noexcept { memory_left_ += bytes; }
  std::uint64_t memory_left() const { return memory_left_; }
  /// For an engine that charges and refunds in native code.
  std::uint64_t& memory_counter() { return memory_left_; }

  /// Call with the depth that is about to be reached.
  void check_depth(std::uint64_t depth) const;

 private:
  static constexpr std::uint64_t work_between_polls = std::uint64_t{1} << 20;

  void poll_after_work();
  [[noreturn]] static void refuse_memory();

  Limits limits_;
  const std::atomic<bool>* cancelled_;
  std::chrono::steady_clock::time_point start_;
  std::int64_t fuel_ = 0;
  std::uint64_t steps_granted_ = 0;
  std::uint64_t memory_left_ = 0;
  std::uint64_t unpolled_work_ = 0;
  std::function<void()> on_batch_used_;
};

}  // namespace polyrun
