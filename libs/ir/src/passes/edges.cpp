// Changes to the control-flow graph that several passes make.
#include <algorithm>
#include <numeric>

#include "passes/passes.hpp"
#include "polyrun/ir/analysis/dominators.hpp"

namespace polyrun::ir {

void remove_unreachable_blocks(Graph& graph) {
  std::vector<BlockId> reachable = reverse_postorder(graph);
  if (reachable.size() == graph.block_count()) return;
  std::sort(reachable.begin(), reachable.end());
  graph.reorder_blocks(reachable);
}

void split_critical_edges(Graph& graph) {
  std::vector<BlockId> order;
  for (BlockId block = 0, count = graph.block_count(); block < count; ++block) {
    order.push_back(block);
    if (graph.blocks[block].successors.size() != 2) continue;
    for (const std::size_t way : {0, 1}) {
      const BlockId join = graph.blocks[block].successors[way];
      if (graph.blocks[join].predecessors.size() == 1) continue;
      const BlockId edge = order.emplace_back(graph.add_block());
      graph.blocks[join].predecessors[graph.predecessor_index(block, join)] = edge;
      graph.blocks[block].successors[way] = edge;
      graph.blocks[edge] = {.predecessors = {block}, .successors = {join}};
      const Node& branch = graph[graph.terminator(block)];
      graph.append(edge, {.op = Op::Jump, .origin = branch.origin, .state = branch.state});
    }
  }
  graph.reorder_blocks(order);
}

void add_edge_like(Graph& graph, BlockId from, BlockId to, BlockId like) {
  const std::size_t model = graph.predecessor_index(like, to);
  graph.add_edge(from, to);
  for (const NodeId phi : graph.phis(to)) graph[phi].inputs.push_back(graph[phi].inputs[model]);
}

bool redirect_edge(Graph& graph, BlockId from, BlockId via, BlockId to) {
  std::vector<BlockId>& successors = graph.blocks[from].successors;
  if (std::find(successors.begin(), successors.end(), to) != successors.end()) return false;
  const bool is_first = successors.front() == via;
  graph.remove_edge(from, via);
  add_edge_like(graph, from, to, via);
  if (is_first) std::swap(successors.front(), successors.back());
  return true;
}

void place_blocks_after(Graph& graph, BlockId anchor, BlockId first) {
  std::vector<BlockId> order(graph.block_count());
  std::iota(order.begin(), order.end(), 0);
  std::rotate(order.begin() + anchor + 1, order.begin() + first, order.end());
  graph.reorder_blocks(order);
}

}  // namespace polyrun::ir
