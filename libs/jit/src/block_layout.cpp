#include "block_layout.hpp"

#include <algorithm>
#include <numeric>

namespace polyrun::jit {

using ir::BlockId;
using ir::NodeId;

namespace {

constexpr std::size_t longest_repeated_test = 4;

bool is_jumped_back_to(const ir::Graph& graph, BlockId block) {
  const std::vector<BlockId>& sources = graph.blocks[block].predecessors;
  return std::any_of(sources.begin(), sources.end(), [&](BlockId each) { return each >= block; });
}

/// Two variables are seldom equal: Ball and Larus, "Branch Prediction for Free" (1993).
bool is_rare(const ir::Graph& graph, BlockId id) {
  const ir::Block& block = graph.blocks[id];
  if (block.predecessors.size() != 1 || block.successors.size() > 1) return false;
  const ir::Node& test = graph[graph.terminator(block.predecessors[0])];
  return (test.op == ir::Op::IfEqualInt || test.op == ir::Op::IfEqualFloat) &&
         graph.blocks[test.block].successors[0] == id && !graph[test.inputs[0]].is_constant() &&
         !graph[test.inputs[1]].is_constant();
}

}  // namespace

std::vector<BlockId> order_blocks(const ir::Graph& graph) {
  std::vector<BlockId> order(graph.block_count());
  std::iota(order.begin(), order.end(), ir::entry_block);
  std::stable_partition(order.begin(), order.end(),
                        [&](BlockId block) { return !is_rare(graph, block); });
  return order;
}

bool is_rotated(const ir::Graph& graph, BlockId block) {
  const std::vector<NodeId>& nodes = graph.blocks[block].nodes;
  return is_jumped_back_to(graph, block) && graph.blocks[block].successors.size() == 2 &&
         nodes.size() - graph.phis(block).size() <= longest_repeated_test &&
         std::none_of(nodes.begin(), nodes.end(),
                      [&](NodeId id) { return graph[id].has_effect(ir::effect::Anything); });
}

bool starts_loop(const ir::Graph& graph, BlockId block) {
  if (is_jumped_back_to(graph, block)) return !is_rotated(graph, block);
  return block != ir::entry_block && is_rotated(graph, block - 1);
}

}  // namespace polyrun::jit
