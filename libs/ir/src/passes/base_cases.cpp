// Partial inlining. Most calls of a recursive function end at once, in a base case. So its opening
// tests are copied to the call, and the call is made only if none of them returns:
//
//   f1 = Call fib f0      IfLessFloat f0 2 -> (EnterInlined; f0) (Call fib f0)
//
// Only nodes without effects are copied, so it does not matter that the callee then runs them
// again.
#include <algorithm>

#include "passes/passes.hpp"

namespace polyrun::ir {

namespace {

constexpr std::size_t largest_opening = 24;

/// By block: it has no effect, and neither has any block on the way to it.
std::vector<bool> find_opening(const Graph& graph) {
  std::vector<bool> is_opening(graph.block_count());
  std::size_t size = 0;
  for (BlockId id = 0; id < graph.block_count(); ++id) {
    const Block& block = graph.blocks[id];
    is_opening[id] = size + block.nodes.size() <= largest_opening &&
                     std::all_of(block.predecessors.begin(), block.predecessors.end(),
                                 [&](BlockId source) { return is_opening[source]; }) &&
                     std::all_of(block.successors.begin(), block.successors.end(),
                                 [&](BlockId target) { return target > id; }) &&
                     std::none_of(block.nodes.begin(), block.nodes.end(), [&](NodeId node) {
                       return graph[node].has_effect(effect::Anything);
                     });
    if (is_opening[id]) size += block.nodes.size();
  }
  return is_opening;
}

}  // namespace

std::optional<Graph> extract_base_cases(const Graph& callee, const Node& call) {
  const std::vector<bool> is_opening = find_opening(callee);
  Graph graph = callee;
  graph.inlined.clear();
  Node full_call = {Op::Call, call.type, {}, call.immediate};
  for (const NodeId id : graph.blocks[entry_block].nodes) {
    if (graph[id].op == Op::Parameter) full_call.inputs.push_back(id);
  }

  bool has_base_case = false;
  for (BlockId block = 0; block < graph.block_count(); ++block) {
    if (is_opening[block]) {
      if (graph[graph.terminator(block)].op != Op::Return) continue;
      graph.insert_before(graph.terminator(block), {Op::EnterInlined});
      has_base_case = true;
      continue;
    }
    while (!graph.blocks[block].successors.empty()) {
      graph.remove_edge(block, graph.blocks[block].successors.back());
    }
    graph.blocks[block].nodes.clear();
    const NodeId result = graph.append(block, full_call);
    graph[result].effects = call.effects;
    graph.append(block, {Op::Return, {}, call.type ? std::vector{result} : std::vector<NodeId>()});
  }
  if (!has_base_case) return std::nullopt;
  remove_unreachable_blocks(graph);
  return graph;
}

}  // namespace polyrun::ir
