// A call through a block binds that block's members in cells, for the callee to read. Once the
// callee is inlined, it can read the members where they are, and the scope is not needed:
//
//   OpenScope; BindMember b side; x = LoadCell side; CloseScope      x = MemberOrCell b side
#include <map>

#include "analysis/brackets.hpp"
#include "passes/passes.hpp"

namespace polyrun::ir {

namespace {

/// By key, the record whose member the scope binds.
using Bindings = std::map<std::uint32_t, NodeId>;

/// Nothing unless the scope binds some members, each once, and after that only reads cells.
std::optional<Bindings> find_bindings(const Graph& graph, const Bracket& scope) {
  Bindings bindings;
  bool has_read = false;
  for (const NodeId id : scope.inside) {
    const Node& node = graph[id];
    if (node.op == Op::BindMember) {
      if (has_read || node.block != graph[scope.opening].block) return std::nullopt;
      if (!bindings.emplace(node.immediate, node.inputs[0]).second) return std::nullopt;
      continue;
    }
    has_read = true;
    const bool reads_one_cell =
        info(node.op).immediate == bytecode::Operand::Key && !node.has_effect(effect::WritesCells);
    if (!reads_one_cell || (node.op == Op::MemberOrCell && bindings.contains(node.immediate))) {
      return std::nullopt;
    }
  }
  return bindings;
}

void read_member(Graph& graph, NodeId load, NodeId record) {
  if (graph[load].op == Op::LoadCellFloat) {
    const Node member = {Op::MemberOrCell, Type::Box, {record}, graph[load].immediate};
    return graph.rewrite(load, Op::AsFloat, {graph.insert_before(load, member)});
  }
  graph.rewrite(load, Op::MemberOrCell, {record});
  graph[load].type = Type::Box;
}

}  // namespace

void promote_cells(Graph& graph) {
  for (const NodeId opening : find_openings(graph, Op::OpenScope)) {
    const auto scope =
        find_bracket(graph, opening, Op::CloseScope, effect::ReadsCells | effect::WritesCells);
    if (!scope) continue;
    const std::optional<Bindings> bindings = find_bindings(graph, *scope);
    if (!bindings) continue;
    for (const NodeId id : scope->inside) {
      if (graph[id].op == Op::BindMember) {
        graph.remove(id);
      } else if (const auto bound = bindings->find(graph[id].immediate); bound != bindings->end()) {
        read_member(graph, id, bound->second);
      }
    }
    remove_bracket(graph, *scope);
  }
  graph.sweep();
}

}  // namespace polyrun::ir
