// A function's basic blocks, numbered in the order of its code, with the two facts about paths that
// the flag analysis needs: which blocks every path to a block passes, and how far back it can go.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "polyrun/vm/program.hpp"

namespace polyrun::vm::script {

using Block = std::uint32_t;
inline constexpr Block no_block = ~Block{0};

class FlowGraph {
 public:
  explicit FlowGraph(std::span<const Instruction> code);

  std::uint32_t size() const { return static_cast<std::uint32_t>(successors_.size()); }
  /// Takes `size()` too, for the end of the code.
  std::uint32_t first_instruction(Block block) const { return starts_[block]; }
  /// Unused entries are `no_block`.
  const std::array<Block, 2>& successors(Block block) const { return successors_[block]; }

  bool is_reachable(Block block) const { return tree_[block].size != 0; }
  /// True if every path to `block` passes through `dominator`, which may be `block` itself.
  bool dominates(Block dominator, Block block) const {
    return tree_[block].order - tree_[dominator].order < tree_[dominator].size;
  }
  /// Sorts each reachable block after its dominators, and before any block they do not dominate.
  std::uint32_t dominance_order(Block block) const { return tree_[block].order; }

  /// Backward jumps that overlap make one region, which control never enters again once it is past.
  /// A block that no backward jump spans is a region of its own.
  struct Region {
    Block first;
    Block last;
    bool loops;
  };
  const Region& region(Block block) const { return regions_[block]; }

 private:
  struct Subtree {
    std::uint32_t order = 0;
    std::uint32_t size = 0;
  };

  void split(std::span<const Instruction> code);
  void build_dominator_tree();
  void find_regions();

  std::vector<std::uint32_t> starts_;
  std::vector<std::array<Block, 2>> successors_;
  std::vector<Subtree> tree_;
  std::vector<Region> regions_;
};

}  // namespace polyrun::vm::script
