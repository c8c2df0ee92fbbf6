#include "polyrun/ir/analysis/kinds.hpp"

#include <utility>

namespace polyrun::ir {

namespace {

unsigned kinds_of(const Node& node, const std::vector<Kinds>& known) {
  if (node.type != Type::Box) return Kinds::Number;
  if (node.has_effect(effect::GivesText)) return Kinds::Text;
  if (node.has_effect(effect::GivesRecord)) return Kinds::Record;
  unsigned in_any = 0;
  unsigned in_all = Kinds::Any;
  for (const NodeId input : node.inputs) {
    in_any |= known[input].bits;
    in_all &= known[input].bits;
  }
  switch (node.op) {
    case Op::Constant: return Kinds::Null;
    case Op::Function: return Kinds::Function;
    case Op::BoxBool: return Kinds::Boolean;
    case Op::GetHome: return Kinds::Record | Kinds::Null;
    case Op::Phi:
    case Op::Copy: return in_any;
    case Op::Add: return in_all & (Kinds::Number | Kinds::Text);
    case Op::Multiply: return (in_all & Kinds::Number) | (in_any & Kinds::Text);
    default: return Kinds::Any;
  }
}

}  // namespace

std::vector<Kinds> find_kinds(const Graph& graph) {
  // A chain of phis against the order of the blocks takes a round for each link.
  constexpr int most_rounds = 16;
  std::vector<Kinds> kinds(graph.node_count());
  for (NodeId id = 0; id < graph.node_count(); ++id) {
    if (graph[id].is_constant()) kinds[id] = {kinds_of(graph[id], kinds)};
  }
  bool changed = true;
  for (int round = 0; std::exchange(changed, false); ++round) {
    for_each_node(graph, [&](NodeId id, const Node& node) {
      const bool gives_up = round >= most_rounds && node.op == Op::Phi && node.type == Type::Box;
      const unsigned bits = gives_up ? unsigned{Kinds::Any} : kinds_of(node, kinds);
      changed |= std::exchange(kinds[id].bits, bits) != bits;
    });
  }
  return kinds;
}

}  // namespace polyrun::ir
