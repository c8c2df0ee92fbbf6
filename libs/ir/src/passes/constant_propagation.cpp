#include "analysis/constants.hpp"
#include "passes/passes.hpp"

namespace polyrun::ir {

void propagate_constants(Graph& graph) {
  const std::vector<NodeId> constants = find_constants(graph, Branches::Folded);
  for_each_node(graph, [&](NodeId id, const Node& node) {
    if (constants[id] == no_node) return;
    if (node.has_effect(effect::Branches)) {
      graph.decide_branch(node.block, graph.as_integer(constants[id]) == 1);
    } else {
      graph.replace(id, constants[id]);
    }
  });
  remove_unreachable_blocks(graph);
  graph.sweep();
}

}  // namespace polyrun::ir
