// Marks what has an effect, then what that needs, and removes the rest. A Keep needs nothing: it
// goes with its value.
#include <algorithm>

#include "passes/passes.hpp"

namespace polyrun::ir {

namespace {

constexpr effect::Set visible_effects = effect::Faults | effect::Allocates | effect::Steps |
                                        effect::Writes | effect::Branches | effect::Leaves;

void mark(const Graph& graph, NodeId root, std::vector<bool>& needed) {
  std::vector<NodeId> pending = {root};
  needed[root] = true;
  while (!pending.empty()) {
    const Node& node = graph[pending.back()];
    pending.pop_back();
    for_each_operand(node, [&](NodeId operand) {
      if (!needed[operand]) pending.push_back(operand);
      needed[operand] = true;
    });
  }
}

}  // namespace

void remove_dead_code(Graph& graph) {
  std::vector<bool> needed(graph.node_count());
  for_each_node(graph, [&](NodeId id, const Node& node) {
    if (node.op == Op::MakeRecord && !graph.counts_references) return;
    if (node.has_effect(visible_effects) || node.op == Op::Parameter) mark(graph, id, needed);
  });

  // A list that grows in a loop must still reach the memory limit, even if nothing reads it.
  const auto is_unread_phi = [&](NodeId id) {
    return !needed[id] && graph[id].op == Op::Phi && graph[id].type == Type::Box;
  };
  for_each_node(graph, [&](NodeId id, const Node& node) {
    if (node.op != Op::MakeRecord) return;
    if (std::any_of(node.inputs.begin(), node.inputs.end(), is_unread_phi)) mark(graph, id, needed);
  });

  for_each_node(graph, [&](NodeId id, const Node& node) {
    const NodeId subject = node.op == Op::Keep ? node.inputs[0] : id;
    if (!needed[subject] || graph[subject].is_constant()) graph.remove(id);
  });
  graph.sweep();
}

}  // namespace polyrun::ir
