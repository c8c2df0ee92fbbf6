// One owner's part of the memory limit, given back when the owner goes, however the run ends.
#pragma once

#include <cstdint>

#include "polyrun/core/budget.hpp"

namespace polyrun {

class MemoryAccount {
 public:
  explicit MemoryAccount(Budget& budget) : budget_(budget) {}
  MemoryAccount(const MemoryAccount&) = delete;
  MemoryAccount& operator=(const MemoryAccount&) = delete;
  ~MemoryAccount() { budget_.refund(bytes_); }

  /// Call before allocating. Nothing is charged if it throws.
  void charge(std::uint64_t bytes) {
    budget_.charge(bytes);
    bytes_ += bytes;
  }
  void refund(std::uint64_t bytes) noexcept {
    budget_.refund(bytes);
    bytes_ -= bytes;
  }
  /// For a value that takes the place of another.
  void exchange(std::uint64_t old_bytes, std::uint64_t new_bytes) {
    if (new_bytes > old_bytes) {
      charge(new_bytes - old_bytes);
    } else {
      refund(old_bytes - new_bytes);
    }
  }

 private:
  Budget& budget_;
  std::uint64_t bytes_ = 0;
};

}  // namespace polyrun
