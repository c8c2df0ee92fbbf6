#include "polyrun/core/budget.hpp"

#include <algorithm>

#include "polyrun/core/os.hpp"
#include "polyrun/core/stop.hpp"

namespace polyrun {
namespace {

constexpr std::uint64_t steps_in_a_batch = 4096;
/// Far enough from overflow that sums of sizes stay safe. With 32-bit addresses, it is 2 GiB.
constexpr std::uint64_t most_memory =
    std::min<std::uint64_t>(std::uint64_t{1} << 60, SIZE_MAX / 2 + 1);

}  // namespace

Budget::Budget(const Limits& limits, const std::atomic<bool>* cancelled) : cancelled_(cancelled) {
  restart(limits);
}

void Budget::restart(const Limits& limits) {
  limits_ = limits;
  // Reading the clock would be a large part of the cost of a short call.
  if (limits.timeout) start_ = std::chrono::steady_clock::now();
  // What is left of the last batch becomes the first, as far as the limit allows.
  steps_granted_ = std::min(static_cast<std::uint64_t>(std::max<std::int64_t>(fuel_, 0)),
                            limits.max_steps.value_or(steps_in_a_batch));
  fuel_ = static_cast<std::int64_t>(steps_granted_);
  memory_left_ = std::min(limits.max_memory, most_memory);
  unpolled_work_ = 0;
}

void Budget::refuel() {
  const std::uint64_t taken = steps_granted_ - static_cast<std::uint64_t>(fuel_);
  const bool is_first_batch = steps_granted_ == 0;
  steps_granted_ = taken;
  fuel_ = 0;
  if (on_batch_used_ && !is_first_batch) on_batch_used_();

  std::uint64_t batch = steps_in_a_batch;
  if (limits_.max_steps) {
    if (taken > *limits_.max_steps) throw Stop(StopCause::Steps);
    batch = std::min(batch, *limits_.max_steps - taken);
  }
  poll();
  steps_granted_ += batch;
  fuel_ = static_cast<std::int64_t>(batch);
}

void Budget::poll() const {
  os::deliver_signals();
  if (cancelled_ && cancelled_->load(std::memory_order_relaxed)) throw Stop(StopCause::Cancelled);
  if (const auto left = time_left(); left && left->count() <= 0) throw Stop(StopCause::Timeout);
}

std::optional<std::chrono::duration<double>> Budget::time_left() const {
  if (!limits_.timeout) return std::nullopt;
  return *limits_.timeout - (std::chrono::steady_clock::now() - start_);
}

void Budget::check_depth(std::uint64_t depth) const {
  if (depth > limits_.max_depth) throw Stop(StopCause::Depth);
}

void Budget::poll_after_work() {
  unpolled_work_ = 0;
  poll();
}

void Budget::refuse_memory() {
  throw Stop(StopCause::Memory);
}

void Stop::locate(Location location, Traceback traceback) {
  if (location_.source) return;
  location_ = std::move(location);
  traceback_ = std::move(traceback);
}

const char* Stop::what() const noexcept {
  return reason_.empty() ? "the run was stopped" : reason_.c_str();
}

}  // namespace polyrun
