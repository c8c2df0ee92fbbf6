// A function's reachable basic blocks, with the two facts about paths that the flag analysis needs:
// which blocks every path to a block passes, and which blocks can lead to which.
//
// Blocks that can all reach one another make a region. Blocks are numbered so that a region's are
// together and control only ever moves on to a later region, however the code is laid out.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "polyrun/bytecode/program.hpp"

namespace polyrun::turl {

using Block = std::uint32_t;
inline constexpr Block no_block = ~Block{0};

struct BlockInfo {
  /// Its instructions are [begin, end).
  std::uint32_t begin;
  std::uint32_t end;
  /// Unused entries are `no_block`.
  std::array<Block, 2> successors;
};

struct Region {
  Block first;
  Block last;
  /// False for a single block that cannot reach itself.
  bool loops;
};

class FlowGraph {
 public:
  explicit FlowGraph(std::span<const bytecode::Instruction> code);

  /// Block 0 is the entry.
  std::uint32_t size() const { return static_cast<std::uint32_t>(blocks_.size()); }
  const BlockInfo& operator[](Block block) const { return blocks_[block]; }
  const Region& region(Block block) const { return regions_[block]; }

  /// True if every path to `block` passes through `dominator`, which may be `block` itself.
  bool dominates(Block dominator, Block block) const {
    return tree_[block].order - tree_[dominator].order < tree_[dominator].size;
  }
  /// Sorts each block right before all those that it dominates.
  std::uint32_t dominance_order(Block block) const { return tree_[block].order; }

 private:
  struct Subtree {
    std::uint32_t order = 0;
    std::uint32_t size = 0;
  };

  void arrange(const std::vector<BlockInfo>& as_written);
  void build_dominator_tree();

  std::vector<BlockInfo> blocks_;
  std::vector<Region> regions_;
  std::vector<Subtree> tree_;
};

}  // namespace polyrun::turl
