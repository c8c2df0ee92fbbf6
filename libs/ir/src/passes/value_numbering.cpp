// Walks down the dominator tree with a table of what has been computed. A node that reads memory is
// entered with that memory's version, which changes at each write and wherever paths meet.
#include <algorithm>
#include <array>
#include <map>

#include "passes/passes.hpp"
#include "polyrun/ir/analysis/dominators.hpp"

namespace polyrun::ir {

namespace {

/// For each of `memories`.
using Versions = std::array<std::uint32_t, memories.size()>;
/// The opcode, the immediate, the version of memory, and up to two inputs.
using Expression = std::array<std::uint32_t, 5>;

bool can_be_numbered(const Node& node) {
  return !node.has_effect(effect::Allocates | effect::Steps | effect::Writes) &&
         !node.is_terminator() && !is_pinned(node.op);
}

Expression expression_of(Graph& graph, const Node& node, const Versions& versions) {
  Expression expression = {static_cast<std::uint32_t>(node.op), 0, 0, no_node, no_node};
  if (info(node.op).immediate != bytecode::Operand::None) expression[1] = node.immediate;
  for (std::size_t i = 0; i < memories.size(); ++i) {
    if (node.has_effect(memories[i].read)) expression[2] = versions[i];
  }
  for (std::size_t i = 0; i < node.inputs.size(); ++i) {
    expression.at(3 + i) = graph.resolve(node.inputs[i]);
  }
  if (node.has_effect(effect::Commutes)) std::sort(expression.begin() + 3, expression.end());
  return expression;
}

}  // namespace

void number_values(Graph& graph) {
  effect::Set all_effects = effect::Pure;
  for_each_node(graph, [&](NodeId, const Node& node) { all_effects |= node.effects; });

  const Dominators dominators(graph);
  std::map<Expression, NodeId> computed;
  std::vector<Versions> versions(graph.block_count());
  std::uint32_t last_version = 0;
  for (const BlockId block : dominators.preorder()) {
    Versions& current = versions[block] = versions[dominators.parent(block)];
    const auto note_writes = [&](effect::Set effects) {
      for (std::size_t i = 0; i < memories.size(); ++i) {
        if ((effects & memories[i].write) != 0) current[i] = ++last_version;
      }
    };
    if (graph.blocks[block].predecessors.size() > 1) note_writes(all_effects);

    for (const NodeId id : graph.blocks[block].nodes) {
      note_writes(graph[id].effects);
      if (!can_be_numbered(graph[id])) continue;
      NodeId& earlier =
          computed.try_emplace(expression_of(graph, graph[id], current), id).first->second;
      if (earlier != id && dominators.dominates(graph[earlier].block, block)) {
        graph.replace(id, earlier);
      } else {
        earlier = id;
      }
    }
  }
  graph.sweep();
}

}  // namespace polyrun::ir
