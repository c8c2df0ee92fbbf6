#include "passes/passes.hpp"
#include "polyrun/ir/analysis/ranges.hpp"

namespace polyrun::ir {

void remove_checks(Graph& graph) {
  const std::vector<Range> ranges = find_ranges(graph);
  for_each_node(graph, [&](NodeId id, Node& node) {
    const auto input = [&](std::size_t index) { return ranges[node.inputs[index]]; };
    bool is_safe = false;
    switch (node.op) {
      case Op::CheckNatural:
        if (input(0).is_natural()) graph.replace(id, node.inputs[0]);
        return;
      case Op::AddInt:
      case Op::SubInt:
      case Op::MulInt:
      case Op::DivInt: is_safe = checked_range(node.op, input(0), input(1)).has_value(); break;
      case Op::Remainder: is_safe = input(1).least > 0; break;
      default: return;
    }
    if (!is_safe) return;
    node.effects &= ~effect::Set{effect::Faults};
    node.state.reset();
  });
  graph.sweep();
}

}  // namespace polyrun::ir
