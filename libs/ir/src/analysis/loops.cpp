#include "polyrun/ir/analysis/loops.hpp"

namespace polyrun::ir {

Loops::Loops(const Graph& graph, const Dominators& dominators) : around_(graph.block_count()) {
  const std::vector<BlockId>& order = dominators.preorder();
  std::vector<BlockId> pending;
  for (auto header = order.rbegin(); header != order.rend(); ++header) {
    for (const BlockId source : graph.blocks[*header].predecessors) {
      if (dominators.dominates(*header, source)) pending.push_back(source);
    }
    if (pending.empty()) continue;
    Loop& loop = loops_.emplace_back(Loop{*header});
    around_[*header] = &loop;

    // Walks backward to the header. An inner loop, found earlier, is crossed in one stride.
    while (!pending.empty()) {
      BlockId block = pending.back();
      pending.pop_back();
      if (Loop* inner = around_[block]) {
        while (inner->outer != nullptr) inner = around_[inner->outer->header];
        if (inner == &loop) continue;
        inner->outer = &loop;
        block = inner->header;
      } else {
        around_[block] = &loop;
      }
      const std::vector<BlockId>& sources = graph.blocks[block].predecessors;
      pending.insert(pending.end(), sources.begin(), sources.end());
    }
  }

  for_each_node(graph, [&](NodeId, const Node& node) {
    if (Loop* loop = around_[node.block]) loop->effects |= node.effects;
  });
  for (const Loop& loop : loops_) {
    if (loop.outer != nullptr) around_[loop.outer->header]->effects |= loop.effects;
  }
  for (auto loop = loops_.rbegin(); loop != loops_.rend(); ++loop) {
    loop->depth = loop->outer == nullptr ? 1 : loop->outer->depth + 1;
  }
}

bool Loops::contains(const Loop& loop, BlockId block) const {
  const Loop* candidate = around(block);
  while (candidate != nullptr && candidate->depth > loop.depth) candidate = candidate->outer;
  return candidate == &loop;
}

std::vector<std::uint32_t> find_nesting(const Graph& graph) {
  std::vector<BlockId> loop_ends(graph.block_count(), no_block);
  for (BlockId block = 0; block < graph.block_count(); ++block) {
    for (const BlockId target : graph.blocks[block].successors) {
      if (target <= block) loop_ends[target] = block;
    }
  }
  std::vector<std::uint32_t> ending_at(graph.block_count());
  std::vector<std::uint32_t> nesting(graph.block_count());
  std::uint32_t open = 0;
  for (BlockId block = 0; block < graph.block_count(); ++block) {
    if (loop_ends[block] != no_block) {
      ++open;
      ++ending_at[loop_ends[block]];
    }
    nesting[block] = open;
    open -= ending_at[block];
  }
  return nesting;
}

}  // namespace polyrun::ir
