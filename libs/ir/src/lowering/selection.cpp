#include "lowering/selection.hpp"

#include <map>

#include "polyrun/ir/analysis/loops.hpp"

namespace polyrun::ir {

namespace {

/// A constant that is loaded once takes a register for the whole function, and time on each call.
constexpr std::size_t most_constants_loaded_once = 64;

bool can_hold(bytecode::Op variant, const Node& constant) {
  using bytecode::Operand;
  const auto& operands = info(variant).operands;
  const Operand last = operands[2] == Operand::None ? operands[0] : operands[2];
  if (last == Operand::Text) return constant.op == Op::Text;
  const Type type = last == Operand::Immediate ? Type::Int : Type::Float;
  return (last == Operand::Immediate || last == Operand::FloatConst) &&
         constant.op == Op::Constant && constant.type == type &&
         admits_constant(variant, constant.constant);
}

}  // namespace

Selection select(const Graph& graph, const Node& node) {
  const bytecode::Op operation = to_bytecode(node.op);
  if (node.inputs.empty() ||
      (!graph[node.inputs.front()].is_constant() && !graph[node.inputs.back()].is_constant())) {
    return {operation};
  }
  for (std::size_t index = 0; index < bytecode::op_table.size(); ++index) {
    const auto variant = static_cast<bytecode::Op>(index);
    const unsigned spelling = info(variant).spelling;
    if (info(variant).operation != operation || variant == operation ||
        (spelling & bytecode::Negated) != 0) {
      continue;
    }
    const std::size_t last = node.inputs.size() - 1;
    const bool is_swapped = (spelling & bytecode::Swapped) != 0;
    if (!is_swapped && can_hold(variant, graph[node.inputs[last]])) return {variant, last};
    if ((is_swapped || node.has_effect(effect::Commutes)) &&
        can_hold(variant, graph[node.inputs[0]])) {
      return {variant, 0};
    }
  }
  return {operation};
}

void materialise_constants(Graph& graph) {
  const Loops loops(graph, Dominators(graph));
  std::map<NodeId, NodeId> loaded_once;
  const auto copy_of = [&](NodeId constant) {
    return Node{.op = Op::Copy,
                .type = graph[constant].type,
                .inputs = {constant},
                .borrowed = graph[constant].type == Type::Box};
  };
  for (BlockId block = 0; block < graph.block_count(); ++block) {
    for (const NodeId id : std::vector(graph.blocks[block].nodes)) {
      Node& node = graph[id];
      if (!is_operation(node.op)) continue;
      const Selection selection = select(graph, node);
      for (std::size_t i = 0; i < node.inputs.size(); ++i) {
        NodeId& input = node.inputs[i];
        if (!graph[input].is_constant() || i == selection.absorbed) continue;
        if (loops.depth(block) > 0 && loaded_once.size() < most_constants_loaded_once &&
            !loaded_once.contains(input)) {
          loaded_once[input] = graph.insert_before(graph.terminator(entry_block), copy_of(input));
        }
        const auto loaded = loaded_once.find(input);
        input =
            loaded != loaded_once.end() ? loaded->second : graph.insert_before(id, copy_of(input));
      }
    }
  }
}

}  // namespace polyrun::ir
