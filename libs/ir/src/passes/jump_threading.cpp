// An inlined function that returns true or false leaves a phi of constants, and its caller branches
// on that at once. Each return can jump to the right side of the branch instead.
#include <algorithm>

#include "analysis/constants.hpp"
#include "passes/passes.hpp"

namespace polyrun::ir {

namespace {

/// Whether the block does nothing but branch, and nothing else needs its phis.
bool only_branches(const Graph& graph, BlockId block,
                   const std::vector<std::vector<NodeId>>& users) {
  const std::span<const NodeId> phis = graph.phis(block);
  const NodeId branch = graph.terminator(block);
  return graph[branch].has_effect(effect::Branches) &&
         phis.size() + 1 == graph.blocks[block].nodes.size() &&
         std::all_of(phis.begin(), phis.end(), [&](NodeId phi) {
           return std::all_of(users[phi].begin(), users[phi].end(),
                              [&](NodeId user) { return user == branch; });
         });
}

std::optional<BlockId> outcome_from(Graph& graph, BlockId source, BlockId block) {
  const Node& branch = graph[graph.terminator(block)];
  std::vector<NodeId> inputs = branch.inputs;
  for (NodeId& input : inputs) {
    if (graph[input].block == block)
      input = graph[input].inputs[graph.predecessor_index(source, block)];
    if (!graph[input].is_constant()) return std::nullopt;
  }
  const std::optional<NodeId> holds = fold(graph, branch, inputs);
  if (!holds) return std::nullopt;
  return graph.blocks[block].successors[graph.as_integer(*holds) == 1 ? 0 : 1];
}

}  // namespace

void thread_jumps(Graph& graph) {
  const std::vector<std::vector<NodeId>> users = find_users(graph);
  for (BlockId block = 0; block < graph.block_count(); ++block) {
    if (!only_branches(graph, block, users)) continue;
    const std::vector<BlockId> sources = graph.blocks[block].predecessors;
    // Skipping the test of a loop would give that loop a second way in.
    if (std::any_of(sources.begin(), sources.end(), [&](BlockId each) { return each >= block; })) {
      continue;
    }
    for (const BlockId source : sources) {
      if (const auto target = outcome_from(graph, source, block)) {
        redirect_edge(graph, source, block, *target);
      }
    }
  }
  remove_unreachable_blocks(graph);
}

}  // namespace polyrun::ir
