// A heap that lasts from one run to the next, so that variables stay in the engine's own form.
//
// Each run has a fresh Budget, but the heap's values outlive it. So the heap keeps the account of
// what it holds in a budget of its own, and borrows the run's for the length of a Lease. A run is
// charged for older values only if it says that it reads them. That way a program that has filled
// the memory limit can still be followed by one that drops the data.
#pragma once

#include <algorithm>
#include <cstdint>

#include "polyrun/core/budget.hpp"
#include "polyrun/vm/heap.hpp"

namespace polyrun::vm {

class SessionHeap {
 public:
  SessionHeap() = default;
  SessionHeap(const SessionHeap&) = delete;
  SessionHeap& operator=(const SessionHeap&) = delete;

  Heap& heap() { return heap_; }
  std::uint64_t bytes_held() const {
    return capacity_ - std::min(capacity_, account_.memory_left());
  }

  /// While it lives, the heap charges `budget`. Machines on this heap run only under a lease.
  class Lease {
   public:
    Lease(SessionHeap& owner, Budget& budget)
        : owner_(owner),
          budget_(budget),
          left_at_start_(budget.memory_left()),
          uncounted_(owner.bytes_held()) {
      owner.heap_.set_budget(budget);
    }
    Lease(const Lease&) = delete;
    Lease& operator=(const Lease&) = delete;

    /// Moves the run's balance to the heap's own account.
    ~Lease() {
      budget_.refund(counted_);
      const std::uint64_t left = budget_.memory_left();
      if (left < left_at_start_) {
        transfer(left_at_start_ - left, budget_, owner_.account_);
      } else {
        transfer(left - left_at_start_, owner_.account_, budget_);
      }
      owner_.heap_.set_budget(owner_.account_);
    }

    /// Charges the run for `bytes` of what the heap held before it. Throws Stop.
    void count_held(std::uint64_t bytes) {
      bytes = std::min(bytes, uncounted_);
      budget_.charge(bytes);
      uncounted_ -= bytes;
      counted_ += bytes;
    }
    /// For a value whose size is not known without walking it.
    void count_all_held() { count_held(uncounted_); }

   private:
    static void transfer(std::uint64_t bytes, Budget& from, Budget& to) noexcept {
      from.refund(bytes);
      to.charge(std::min(bytes, to.memory_left()));
    }

    SessionHeap& owner_;
    Budget& budget_;
    std::uint64_t left_at_start_;
    std::uint64_t uncounted_;
    std::uint64_t counted_ = 0;
  };

 private:
  Budget account_{{.max_memory = UINT64_MAX}};
  /// As much as a Budget allows, which depends on the size of an address.
  std::uint64_t capacity_ = account_.memory_left();
  Heap heap_{account_};
};

}  // namespace polyrun::vm
