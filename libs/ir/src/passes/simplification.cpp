#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <utility>

#include "analysis/constants.hpp"
#include "passes/passes.hpp"
#include "polyrun/ir/analysis/dominators.hpp"
#include "polyrun/ir/analysis/kinds.hpp"

namespace polyrun::ir {

namespace {

/// Only then is multiplying by the reciprocal the same as dividing.
bool has_exact_reciprocal(double number) {
  int exponent = 0;
  return std::fabs(std::frexp(number, &exponent)) == 0.5 && std::isnormal(1 / number);
}

constexpr std::array<std::pair<Op, Op>, 5> tests_and_branches = {
    {{Op::EqualInt, Op::IfEqualInt},
     {Op::EqualFloat, Op::IfEqualFloat},
     {Op::LessFloat, Op::IfLessFloat},
     {Op::AtMostFloat, Op::IfAtMostFloat},
     {Op::IsNull, Op::IfNull}}};

/// Simplifies one node.
class Simplifier {
 public:
  Simplifier(Graph& graph, const std::vector<Kinds>& kinds, NodeId id)
      : graph_(graph), kinds_(kinds), id_(id), node_(graph[id]) {}

  void run() {
    for (NodeId& each : node_.inputs) each = graph_.resolve(each);
    if (node_.op == Op::Phi) return simplify_phi();
    if (fold_constants()) return;
    switch (node_.op) {
      case Op::Expect:
        if (graph_.as_integer(input_id(0)) == static_cast<std::int32_t>(node_.immediate)) remove();
        return;
      case Op::Not:
        if (input(0).op == Op::Not) replace(input(0).inputs[0]);
        return;
      case Op::SubByte:
      case Op::SubFloat:
      case Op::DivFloat: return invert_constant();
      case Op::AsFloat:
        if (input(0).type == Type::Float) replace(input_id(0));
        return;
      case Op::AsBool:
        if (input(0).op == Op::BoxBool) replace(input(0).inputs[0]);
        return;
      case Op::IsBool: return test_kind(Kinds::Boolean);
      case Op::IsNull:
      case Op::IfNull: return test_kind(Kinds::Null);
      case Op::IfFunction:
        if (input(0).op == Op::Function) decide(input(0).immediate == node_.immediate);
        return;
      case Op::IfEqualInt: return branch_on_test();
      case Op::Equal: return specialise(Op::EqualFloat, Type::Int);
      case Op::Add: return specialise(Op::AddFloat, Type::Float);
      case Op::Multiply: return specialise(Op::MulFloat, Type::Float);
      case Op::GetMember:
      case Op::GetMemberFloat:
      case Op::MemberOrCell: return forward_member();
      case Op::Keep:
      case Op::Retain:
      case Op::Release:
        if (!kinds_of(input_id(0)).may_be(Kinds::Counted)) remove();
        return;
      default: return;
    }
  }

 private:
  NodeId input_id(std::size_t index) const { return node_.inputs[index]; }
  const Node& input(std::size_t index) const { return graph_[input_id(index)]; }
  void remove() { graph_.remove(id_); }
  void replace(NodeId value) { graph_.replace(id_, value); }

  Kinds kinds_of(NodeId id) const {
    if (graph_[id].type != Type::Box) return {Kinds::Number};
    // No kinds at all means that the value is never computed, which is no reason to change its
    // uses.
    return id < kinds_.size() && kinds_[id].bits != 0 ? kinds_[id] : Kinds{Kinds::Any};
  }

  /// For a test, or a branch.
  void decide(bool holds) {
    if (!node_.is_terminator()) return replace(graph_.integer(holds ? 1 : 0));
    graph_.decide_branch(node_.block, holds);
  }

  bool fold_constants() {
    const auto is_constant = [&](NodeId id) { return graph_[id].is_constant(); };
    if (!std::all_of(node_.inputs.begin(), node_.inputs.end(), is_constant)) return false;
    const std::optional<NodeId> folded = fold(graph_, node_, node_.inputs);
    if (!folded) return false;
    node_.is_terminator() ? decide(graph_.as_integer(*folded) == 1) : replace(*folded);
    return true;
  }

  void simplify_phi() {
    NodeId only = no_node;
    bool is_trivial = true;
    bool all_floats = true;
    for (const NodeId each : node_.inputs) {
      if (each == id_) continue;
      is_trivial &= only == no_node || only == each;
      all_floats &= graph_[each].type == Type::Float;
      only = each;
    }
    if (only == no_node) return;
    if (is_trivial) return replace(only);
    if (all_floats) node_.type = Type::Float;
  }

  /// Adding and multiplying by a constant have variants, and the latter is far quicker than
  /// dividing.
  void invert_constant() {
    if (const auto byte = graph_.as_integer(input_id(1))) {
      return graph_.rewrite(id_, Op::AddByte,
                            {input_id(0), graph_.integer(-(*byte & 0xFF) & 0xFF)});
    }
    const std::optional<double> number = graph_.as_number(input_id(1));
    if (number && node_.op == Op::SubFloat) {
      graph_.rewrite(id_, Op::AddFloat, {input_id(0), graph_.number(-*number)});
    } else if (number && has_exact_reciprocal(*number)) {
      graph_.rewrite(id_, Op::MulFloat, {input_id(0), graph_.number(1 / *number)});
    }
  }

  void test_kind(Kinds::Kind kind) {
    const Kinds known = kinds_of(input_id(0));
    if (known.is(kind) || !known.may_be(kind)) decide(known.is(kind));
  }

  void specialise(Op for_floats, Type result) {
    if (input(0).type != Type::Float || input(1).type != Type::Float) return;
    graph_.rewrite(id_, for_floats, node_.inputs);
    node_.type = result;
    node_.in_place = false;
  }

  void branch_on_test() {
    const std::int64_t wanted = graph_.as_integer(input_id(1)).value_or(-1);
    if (wanted != 0 && wanted != 1) return;
    const Node& test = input(0);
    if (test.op == Op::Not) {
      node_.inputs = {test.inputs[0], graph_.integer(wanted == 0 ? 1 : 0)};
      return branch_on_test();
    }
    const std::optional<Op> branch = branch_for(test.op);
    if (!branch) return;
    graph_.rewrite(id_, *branch, test.inputs);
    std::vector<BlockId>& successors = graph_.blocks[node_.block].successors;
    if (wanted == 0) std::swap(successors[0], successors[1]);
  }

  void forward_member() {
    const Node& record = input(0);
    if (record.op != Op::MakeRecord) return;
    const std::vector<std::uint32_t>& keys = graph_.program->shapes[record.immediate];
    const auto key = std::find(keys.begin(), keys.end(), node_.immediate);
    if (key == keys.end()) return;
    const NodeId member = graph_.resolve(record.inputs[key - keys.begin()]);
    if (node_.type == Type::Box || graph_[member].type == Type::Float) return replace(member);
    graph_.rewrite(id_, Op::AsFloat, {member});
  }

  Graph& graph_;
  const std::vector<Kinds>& kinds_;
  NodeId id_;
  Node& node_;
};

/// Phis that pass only floats among themselves round a loop are floats, though none of them shows
/// that alone.
void unbox_phis(Graph& graph, const std::vector<Kinds>& kinds) {
  std::set<NodeId> floats;
  for_each_node(graph, [&](NodeId id, const Node& node) {
    if (node.op == Op::Phi && node.type == Type::Box && kinds[id].is(Kinds::Number))
      floats.insert(id);
  });
  const auto is_float = [&](NodeId id) {
    return graph[id].type == Type::Float || floats.contains(id);
  };
  const auto takes_a_box = [&](NodeId phi) {
    return !std::all_of(graph[phi].inputs.begin(), graph[phi].inputs.end(), is_float);
  };
  while (std::erase_if(floats, takes_a_box) != 0) {
  }
  for (const NodeId phi : floats) graph[phi].type = Type::Float;
}

}  // namespace

std::optional<Op> branch_for(Op test) {
  for (const auto& pair : tests_and_branches) {
    if (pair.first == test) return pair.second;
  }
  return std::nullopt;
}

std::optional<Op> test_for(Op branch) {
  for (const auto& pair : tests_and_branches) {
    if (pair.second == branch) return pair.first;
  }
  return std::nullopt;
}

void simplify(Graph& graph) {
  const std::vector<Kinds> kinds = find_kinds(graph);
  unbox_phis(graph, kinds);
  // A decided branch can cut a loop off. Its values may then be defined by themselves alone, and
  // replacing one by another would never end, so such blocks are skipped.
  std::vector<bool> is_reached(graph.block_count());
  is_reached[entry_block] = true;
  for (const BlockId block : reverse_postorder(graph)) {
    if (!is_reached[block]) continue;
    for (const NodeId id : graph.blocks[block].nodes) Simplifier(graph, kinds, id).run();
    for (const BlockId successor : graph.blocks[block].successors) is_reached[successor] = true;
  }
  remove_unreachable_blocks(graph);
  graph.sweep();
}

}  // namespace polyrun::ir
