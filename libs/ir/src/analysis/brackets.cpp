#include "analysis/brackets.hpp"

#include <algorithm>
#include <map>

namespace polyrun::ir {

namespace {

constexpr std::size_t longest_bracket = 1000;

}  // namespace

std::optional<Bracket> find_bracket(const Graph& graph, NodeId opening, Op closing_op,
                                    effect::Set effects) {
  Bracket bracket = {opening};
  const BlockId first = graph[opening].block;
  std::vector<BlockId> pending = {first};
  // For each block that begins inside the bracket, how many of its edges come from inside.
  std::map<BlockId, std::size_t> entries;
  std::size_t length = 0;
  while (!pending.empty()) {
    const BlockId block = pending.back();
    pending.pop_back();
    const std::vector<NodeId>& nodes = graph.blocks[block].nodes;
    auto at = block == first ? std::find(nodes.begin(), nodes.end(), opening) + 1 : nodes.begin();
    for (; at != nodes.end(); ++at) {
      const Node& node = graph[*at];
      if (node.removed) continue;
      if (node.op == closing_op) break;
      if (++length > longest_bracket || node.op == Op::Return || node.op == Op::Halt) {
        return std::nullopt;
      }
      if (node.has_effect(effects)) bracket.inside.push_back(*at);
    }
    if (at != nodes.end()) {
      bracket.closings.push_back(*at);
      continue;
    }
    for (const BlockId successor : graph.blocks[block].successors) {
      if (successor == first) return std::nullopt;
      if (entries[successor]++ == 0) pending.push_back(successor);
    }
  }
  for (const auto& [block, count] : entries) {
    if (count != graph.blocks[block].predecessors.size()) return std::nullopt;
  }
  return bracket;
}

void remove_bracket(Graph& graph, const Bracket& bracket) {
  graph.remove(bracket.opening);
  for (const NodeId closing : bracket.closings) {
    if (--graph[closing].immediate == 0) graph.remove(closing);
  }
}

std::vector<NodeId> find_openings(const Graph& graph, Op opening_op) {
  std::vector<NodeId> openings;
  for_each_node(graph, [&](NodeId id, const Node& node) {
    if (node.op == opening_op) openings.push_back(id);
  });
  std::reverse(openings.begin(), openings.end());
  return openings;
}

}  // namespace polyrun::ir
