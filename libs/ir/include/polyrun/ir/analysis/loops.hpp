// The natural loops: a header, and the blocks that it dominates and that can get back to it. A
// cycle that `goto` enters in two places has no header, and is not counted.
#pragma once

#include <vector>

#include "polyrun/ir/analysis/dominators.hpp"

namespace polyrun::ir {

struct Loop {
  BlockId header;
  /// The loop that this one is in, or null.
  const Loop* outer = nullptr;
  /// 1 for an outermost loop.
  std::uint32_t depth = 0;
  /// Of all its nodes, those of inner loops included.
  effect::Set effects = effect::Pure;
};

class Loops {
 public:
  Loops(const Graph& graph, const Dominators& dominators);
  Loops(const Loops&) = delete;
  Loops& operator=(const Loops&) = delete;

  /// The innermost loop around a block, or null. A constant's `no_block` is in none.
  const Loop* around(BlockId block) const { return block == no_block ? nullptr : around_[block]; }
  std::uint32_t depth(BlockId block) const { return around(block) ? around(block)->depth : 0; }
  bool contains(const Loop& loop, BlockId block) const;

 private:
  /// Inner loops come first.
  std::deque<Loop> loops_;
  std::vector<Loop*> around_;
};

/// By block: how many jumps back span it. This is the better guess at how often a block runs, since
/// entering in the middle of a nest of loops makes them all one natural loop.
std::vector<std::uint32_t> find_nesting(const Graph& graph);

}  // namespace polyrun::ir
