// Moves what a loop computes the same way each time to before that loop. The loop may never get to
// it, so only nodes that are cheap and cannot fail are moved.
#include <algorithm>

#include "passes/passes.hpp"
#include "polyrun/ir/analysis/loops.hpp"

namespace polyrun::ir {

namespace {

bool can_run_early(const Graph& graph, const Node& node) {
  const auto is_box = [&](NodeId input) { return graph[input].type == Type::Box; };
  return !node.has_effect(effect::Anything & ~effect::Reads) && !node.is_terminator() &&
         !is_pinned(node.op) && !node.state &&
         std::none_of(node.inputs.begin(), node.inputs.end(), is_box);
}

bool has_one_way_in(const Graph& graph, const Loops& loops, const Loop& loop) {
  const std::vector<BlockId>& sources = graph.blocks[loop.header].predecessors;
  return std::count_if(sources.begin(), sources.end(),
                       [&](BlockId source) { return !loops.contains(loop, source); }) == 1;
}

bool is_invariant(const Graph& graph, const Node& node, const Loops& loops, const Loop& loop) {
  // With several ways in, the node would move to before they part, and either may write.
  if (node.has_effect(effect::Reads) && !has_one_way_in(graph, loops, loop)) return false;
  return (loop.effects & writes_to_what_it_reads(node.effects)) == 0 &&
         std::none_of(node.inputs.begin(), node.inputs.end(),
                      [&](NodeId input) { return loops.contains(loop, graph[input].block); });
}

}  // namespace

void hoist_invariants(Graph& graph) {
  // This leaves a block before each loop that is not itself the test of another.
  split_critical_edges(graph);
  const Dominators dominators(graph);
  const Loops loops(graph, dominators);
  for (const BlockId block : dominators.preorder()) {
    for (const NodeId id : graph.blocks[block].nodes) {
      Node& node = graph[id];
      if (!can_run_early(graph, node)) continue;
      for (const Loop* loop = loops.around(block); loop != nullptr; loop = loop->outer) {
        const BlockId before = dominators.parent(loop->header);
        if (loops.around(before) != loop->outer || !is_invariant(graph, node, loops, *loop)) break;
        node.block = before;
      }
      std::vector<NodeId>& destination = graph.blocks[node.block].nodes;
      if (node.block != block) destination.insert(destination.end() - 1, id);
    }
    std::erase_if(graph.blocks[block].nodes, [&](NodeId id) { return graph[id].block != block; });
  }
  simplify_control_flow(graph);
}

}  // namespace polyrun::ir
