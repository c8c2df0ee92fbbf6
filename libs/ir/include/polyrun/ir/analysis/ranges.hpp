// The least and the greatest value that each integer can have.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "polyrun/ir/graph.hpp"

namespace polyrun::ir {

/// A float holds every whole number up to here exactly.
inline constexpr int natural_bits = 53;
inline constexpr std::int64_t largest_natural = (std::int64_t{1} << natural_bits) - 1;

struct Range {
  std::int64_t least = std::numeric_limits<std::int64_t>::min();
  std::int64_t greatest = std::numeric_limits<std::int64_t>::max();

  bool is_within(std::int64_t low, std::int64_t high) const {
    return low <= least && greatest <= high;
  }
  bool is_natural() const { return is_within(0, largest_natural); }
  bool contains(std::int64_t value) const { return least <= value && value <= greatest; }
  friend bool operator==(Range, Range) = default;
};

/// The range of AddInt, SubInt, MulInt or DivInt; nothing if it may fault.
std::optional<Range> checked_range(Op op, Range left, Range right);

/// By node. Anything but an integer has the widest range.
std::vector<Range> find_ranges(const Graph& graph);

}  // namespace polyrun::ir
