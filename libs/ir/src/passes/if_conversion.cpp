// If-conversion, for a branch that only counts or picks an extreme. Programs do that with what they
// cannot predict, so the processor cannot either, and arithmetic is quicker than a wrong guess:
//
//   x < y ise n ++ -> n son        n = SubFloat n (IntToFloat (MulInt (LessFloat x y) -1))
//   x < y ise y -> x son           x = MaxFloat y x
//
// Subtracting 0 leaves every float as it is, where adding 0 would turn -0 into 0.
#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "passes/passes.hpp"

namespace polyrun::ir {

namespace {

/// The amount, if the block does nothing but add a small whole number to a float.
std::optional<std::int64_t> counted_amount(const Graph& graph, const Block& block) {
  if (block.nodes.size() != 2 || block.predecessors.size() != 1) return std::nullopt;
  const Node& sum = graph[block.nodes.front()];
  if (sum.op != Op::AddFloat || graph[block.nodes.back()].op != Op::Jump) return std::nullopt;
  const double amount = graph.as_number(sum.inputs[1]).value_or(0);
  if (amount == 0 || std::trunc(amount) != amount || std::fabs(amount) > INT32_MAX)
    return std::nullopt;
  return static_cast<std::int64_t>(amount);
}

/// A branch whose two ways meet again at once, and differ only in what they give one phi.
struct Choice {
  NodeId branch;
  NodeId phi;
  /// By way, the one for a test that holds first: the last block before they meet, and the value.
  std::array<BlockId, 2> ends;
  std::array<NodeId, 2> values;
};

std::optional<Choice> find_choice(const Graph& graph, BlockId block) {
  Choice choice = {graph.terminator(block), no_node};
  std::array<BlockId, 2> joins = {};
  for (const std::size_t way : {0, 1}) {
    const BlockId next = graph.blocks[block].successors[way];
    const Block& side = graph.blocks[next];
    const bool leads_on =
        side.predecessors.size() == 1 && side.successors.size() == 1 && side.successors[0] > next;
    choice.ends[way] = leads_on ? next : block;
    joins[way] = leads_on ? side.successors[0] : next;
  }
  if (joins[0] != joins[1]) return std::nullopt;
  for (const NodeId phi : graph.phis(joins[0])) {
    const auto value = [&](std::size_t way) {
      return graph[phi].inputs[graph.predecessor_index(choice.ends[way], joins[0])];
    };
    if (value(0) == value(1)) continue;
    if (std::exchange(choice.phi, phi) != no_node) return std::nullopt;
    choice.values = {value(0), value(1)};
  }
  return choice.phi != no_node ? std::optional(choice) : std::nullopt;
}

bool does_nothing(const Graph& graph, const Choice& choice, std::size_t way) {
  const BlockId end = choice.ends[way];
  return end == graph[choice.branch].block || graph.blocks[end].nodes.size() == 1;
}

/// Always takes `way`, on which the phi now gets `value`.
void settle(Graph& graph, const Choice& choice, std::size_t way, NodeId value) {
  Node& phi = graph[choice.phi];
  phi.inputs[graph.predecessor_index(choice.ends[way], phi.block)] = value;
  graph.decide_branch(graph[choice.branch].block, way == 0);
}

bool convert_count(Graph& graph, const Choice& choice, std::size_t way) {
  const Block& side = graph.blocks[choice.ends[way]];
  const std::optional<Op> test = test_for(graph[choice.branch].op);
  const std::optional<std::int64_t> amount = counted_amount(graph, side);
  const NodeId count = choice.values[1 - way];
  if (!test || !amount || !does_nothing(graph, choice, 1 - way) ||
      choice.values[way] != side.nodes.front() || graph[choice.values[way]].inputs[0] != count) {
    return false;
  }
  const auto add = [&](Op op, Type type, std::vector<NodeId> inputs) {
    return graph.insert_before(choice.branch, {op, type, std::move(inputs)});
  };
  NodeId counts = add(*test, Type::Int, graph[choice.branch].inputs);
  if (way == 1) counts = add(Op::Not, Type::Int, {counts});
  const NodeId decrease = add(Op::MulInt, Type::Int, {counts, graph.integer(-*amount)});
  // A truth value times a small number cannot overflow.
  graph[decrease].effects = effect::Pure;
  settle(graph, choice, 1 - way,
         add(Op::SubFloat, Type::Float, {count, add(Op::IntToFloat, Type::Float, {decrease})}));
  return true;
}

bool convert_extreme(Graph& graph, const Choice& choice) {
  const Node& branch = graph[choice.branch];
  const std::vector<NodeId> values = {choice.values[0], choice.values[1]};
  if (branch.op != Op::IfLessFloat || !does_nothing(graph, choice, 0) ||
      !does_nothing(graph, choice, 1) ||
      !std::is_permutation(values.begin(), values.end(), branch.inputs.begin())) {
    return false;
  }
  const Op op = values == branch.inputs ? Op::MinFloat : Op::MaxFloat;
  settle(graph, choice, 0, graph.insert_before(choice.branch, {op, Type::Float, values}));
  return true;
}

}  // namespace

void convert_branches(Graph& graph) {
  for (BlockId block = 0; block < graph.block_count(); ++block) {
    if (graph.blocks[block].successors.size() != 2) continue;
    const std::optional<Choice> choice = find_choice(graph, block);
    if (!choice || convert_extreme(graph, *choice)) continue;
    if (!convert_count(graph, *choice, 0)) convert_count(graph, *choice, 1);
  }
  remove_unreachable_blocks(graph);
}

}  // namespace polyrun::ir
