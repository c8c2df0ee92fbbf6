// A block dominates another if every path from the entry to the other passes through it. This is
// the iteration of Cooper, Harvey and Kennedy, "A Simple, Fast Dominance Algorithm" (2001).
#pragma once

#include <vector>

#include "polyrun/ir/graph.hpp"

namespace polyrun::ir {

/// The blocks that can be reached, each before its successors but for those that begin a loop.
std::vector<BlockId> reverse_postorder(const Graph& graph);

class Dominators {
 public:
  /// Every block must be reachable.
  explicit Dominators(const Graph& graph);

  /// The nearest of a block's other dominators. The entry is its own.
  BlockId parent(BlockId block) const { return parents_[block]; }
  /// A block dominates itself.
  bool dominates(BlockId above, BlockId below) const {
    return ranks_[below] - ranks_[above] < subtree_sizes_[above];
  }
  /// Each block comes right before all that it dominates.
  const std::vector<BlockId>& preorder() const { return preorder_; }

 private:
  void find_parents(const Graph& graph, const std::vector<BlockId>& order);

  std::vector<BlockId> parents_;
  std::vector<BlockId> preorder_;
  /// By block: its place in `preorder_`, and how many blocks it dominates.
  std::vector<std::uint32_t> ranks_;
  std::vector<std::uint32_t> subtree_sizes_;
};

}  // namespace polyrun::ir
