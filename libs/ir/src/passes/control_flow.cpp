#include "passes/passes.hpp"

namespace polyrun::ir {

namespace {

// Only forward jumps are skipped, since one that goes back costs a step.
void bypass_empty_blocks(Graph& graph) {
  for (BlockId block = graph.block_count(); block-- > 1;) {
    const NodeId first = graph.blocks[block].nodes.front();
    if (graph[first].op != Op::Jump) continue;
    const BlockId target = graph.blocks[block].successors.front();
    if (target <= block) continue;
    for (const BlockId source : std::vector(graph.blocks[block].predecessors)) {
      if (source < block) redirect_edge(graph, source, block, target);
    }
  }
}

void absorb_successor(Graph& graph, BlockId block, BlockId successor) {
  graph.remove(graph.terminator(block));
  for (const NodeId id : graph.blocks[successor].nodes) {
    if (graph[id].op == Op::Phi) graph.replace(id, graph[id].inputs.front());
    graph[id].block = block;
    graph.blocks[block].nodes.push_back(id);
  }
  graph.hand_over_successors(successor, block);
}

void merge_neighbours(Graph& graph) {
  std::vector<BlockId> kept = {entry_block};
  for (BlockId block = 1; block < graph.block_count(); ++block) {
    const std::vector<BlockId>& before = graph.blocks[kept.back()].successors;
    if (before.size() == 1 && before[0] == block && graph.blocks[block].predecessors.size() == 1) {
      absorb_successor(graph, kept.back(), block);
    } else {
      kept.push_back(block);
    }
  }
  if (kept.size() == graph.block_count()) return;
  graph.reorder_blocks(kept);
  graph.sweep();
}

}  // namespace

void simplify_control_flow(Graph& graph) {
  bypass_empty_blocks(graph);
  remove_unreachable_blocks(graph);
  merge_neighbours(graph);
}

}  // namespace polyrun::ir
