#include "polyrun/ir/verifier.hpp"

#include <algorithm>

#include "polyrun/ir/analysis/dominators.hpp"

namespace polyrun::ir {

namespace {

using Problem = std::optional<std::string>;

Problem check_block(const Graph& graph, BlockId id) {
  const Block& block = graph.blocks[id];
  if (block.nodes.empty()) return "is empty";
  if (id == entry_block && !block.predecessors.empty()) return "is the entry, and is jumped to";
  bool past_phis = false;
  for (const NodeId each : block.nodes) {
    const Node& node = graph[each];
    if (node.removed || node.block != id || node.is_constant()) return "has a stray node";
    if (node.is_terminator() != (each == block.nodes.back())) return "has no single terminator";
    if (node.op == Op::Phi && (past_phis || node.inputs.size() != block.predecessors.size())) {
      return "has a misplaced phi, or one with too few or too many inputs";
    }
    past_phis |= node.op != Op::Phi;
  }

  const Node& last = graph[block.nodes.back()];
  const std::size_t ways = last.has_effect(effect::Branches) ? 2 : last.op == Op::Jump ? 1 : 0;
  if (block.successors.size() != ways) return "has other successors than its terminator needs";
  for (const BlockId successor : block.successors) {
    const std::vector<BlockId>& sources = graph.blocks[successor].predecessors;
    if (std::count(sources.begin(), sources.end(), id) != 1)
      return "has a one-sided or double edge";
    if (ways == 2 && successor <= id) return "branches backward";
  }
  for (const BlockId source : block.predecessors) {
    const std::vector<BlockId>& targets = graph.blocks[source].successors;
    if (std::count(targets.begin(), targets.end(), id) != 1) return "has a one-sided edge";
  }
  return std::nullopt;
}

bool is_readable_as(const Node& value, Type type) {
  return value.type == type || (value.type == Type::Float && type == Type::Box);
}

bool has_fitting_inputs(const Graph& graph, const Node& node) {
  using bytecode::Operand;
  if (node.op == Op::Phi) {
    return std::all_of(node.inputs.begin(), node.inputs.end(),
                       [&](NodeId id) { return is_readable_as(graph[id], node.type.value()); });
  }
  if (!is_operation(node.op)) return true;
  std::size_t next = 0;
  for (const Operand kind : info(to_bytecode(node.op)).operands) {
    // These have the types of the callee, or of the function's own result.
    if (kind == Operand::Arguments || kind == Operand::Returned) return true;
    if (!reads_register(kind)) continue;
    const Type type = kind == Operand::IntIn     ? Type::Int
                      : kind == Operand::FloatIn ? Type::Float
                                                 : Type::Box;
    if (next == node.inputs.size() || !is_readable_as(graph[node.inputs[next++]], type))
      return false;
  }
  return next == node.inputs.size();
}

Problem check_uses(const Graph& graph) {
  const Dominators dominators(graph);
  std::vector<std::uint32_t> places(graph.node_count());
  std::uint32_t next_place = 0;
  for_each_node(graph, [&](NodeId id, const Node&) { places[id] = ++next_place; });
  const auto reaches = [&](NodeId value, NodeId user) {
    if (graph[value].is_constant()) return true;
    if (places[value] == 0 || !graph[value].type) return false;
    if (graph[value].block == graph[user].block) return places[value] < places[user];
    return dominators.dominates(graph[value].block, graph[user].block);
  };

  Problem problem;
  for_each_node(graph, [&](NodeId id, const Node& node) {
    std::size_t way = 0;
    bool is_defined = true;
    for_each_operand(node, [&](NodeId value) {
      const bool is_phi = node.op == Op::Phi;
      is_defined &= reaches(
          value, is_phi ? graph.terminator(graph.blocks[node.block].predecessors[way++]) : id);
    });
    if (problem || (is_defined && has_fitting_inputs(graph, node))) return;
    problem = "block" + std::to_string(node.block) + " has a " + std::string(info(node.op).name) +
              (is_defined ? " with wrong inputs" : " that uses a value before its definition");
  });
  return problem;
}

}  // namespace

std::optional<std::string> find_malformation(const Graph& graph) {
  for (BlockId block = 0; block < graph.block_count(); ++block) {
    if (const Problem problem = check_block(graph, block)) {
      return "block" + std::to_string(block) + ' ' + *problem;
    }
  }
  if (reverse_postorder(graph).size() != graph.block_count()) return "a block is unreachable";
  return check_uses(graph);
}

}  // namespace polyrun::ir
