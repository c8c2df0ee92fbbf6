// tr-lang computes both sides of `ve` and `veya`. When they are only branched on, two branches are
// quicker than two truth values and a third instruction to combine them.
#include "passes/passes.hpp"

namespace polyrun::ir {

namespace {

/// Returns the block that now makes the second test, or `no_block`.
BlockId split_branch(Graph& graph, BlockId block) {
  const NodeId branch = graph.terminator(block);
  if (graph[branch].op != Op::IfEqualInt) return no_block;
  const NodeId wanted = graph[branch].inputs[1];
  const Node& both = graph[graph[branch].inputs[0]];
  const std::int64_t truth = graph.as_integer(wanted).value_or(-1);
  if ((both.op != Op::And && both.op != Op::Or) || (truth != 0 && truth != 1)) return no_block;

  const BlockId second = graph.add_block();
  graph.hand_over_successors(block, second);
  graph.append(second, {Op::IfEqualInt, {}, {both.inputs[1], wanted}, 0, graph[branch].origin});

  // One side decides alone if it is true for `or`, or false for `and`.
  const std::int64_t decisive = both.op == Op::Or ? 1 : 0;
  graph[branch].inputs = {both.inputs[0], graph.integer(decisive)};
  add_edge_like(graph, block, graph.blocks[second].successors[truth == decisive ? 0 : 1], second);
  graph.add_edge(block, second);
  return second;
}

}  // namespace

void split_branches(Graph& graph) {
  std::vector<BlockId> order;
  std::vector<BlockId> pending;
  for (BlockId first = 0, count = graph.block_count(); first < count; ++first) {
    for (pending = {first}; !pending.empty();) {
      if (const BlockId second = split_branch(graph, pending.back()); second != no_block) {
        pending.insert(pending.end() - 1, second);
      } else {
        order.push_back(pending.back());
        pending.pop_back();
      }
    }
  }
  graph.reorder_blocks(order);
}

}  // namespace polyrun::ir
