// If-conversion, for a branch that only counts. Programs count what they cannot predict, so the
// processor cannot either, and arithmetic on the test's outcome is quicker than a wrong guess:
//
//   x < y ise n ++ -> n son        n = SubFloat n (IntToFloat (MulInt (LessFloat x y) -1))
//
// Subtracting 0 leaves every float as it is, where adding 0 would turn -0 into 0.
#include <cmath>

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

/// The one phi of `join` that tells the two ways apart, if it picks between a sum and its old
/// value.
NodeId find_counter(const Graph& graph, BlockId test, BlockId side, BlockId join) {
  const NodeId sum = graph.blocks[side].nodes.front();
  NodeId counter = no_node;
  for (const NodeId phi : graph.phis(join)) {
    const NodeId skipped = graph[phi].inputs[graph.predecessor_index(test, join)];
    const NodeId counted = graph[phi].inputs[graph.predecessor_index(side, join)];
    if (skipped == counted) continue;
    if (counter != no_node || counted != sum || skipped != graph[sum].inputs[0]) return no_node;
    counter = phi;
  }
  return counter;
}

void convert(Graph& graph, BlockId block, std::size_t way) {
  const NodeId branch = graph.terminator(block);
  const BlockId side = graph.blocks[block].successors[way];
  const BlockId join = graph.blocks[block].successors[1 - way];
  const std::optional<Op> test = test_for(graph[branch].op);
  const std::optional<std::int64_t> amount = counted_amount(graph, graph.blocks[side]);
  if (!test || !amount || join < side || graph.blocks[side].successors.front() != join) return;
  const NodeId counter = find_counter(graph, block, side, join);
  if (counter == no_node) return;

  const auto add = [&](Op op, Type type, std::vector<NodeId> inputs) {
    return graph.insert_before(branch, {op, type, std::move(inputs)});
  };
  NodeId counts = add(*test, Type::Int, graph[branch].inputs);
  if (way == 1) counts = add(Op::Not, Type::Int, {counts});
  const NodeId decrease = add(Op::MulInt, Type::Int, {counts, graph.integer(-*amount)});
  // A truth value times a small number cannot overflow.
  graph[decrease].effects = effect::Pure;
  NodeId& count = graph[counter].inputs[graph.predecessor_index(block, join)];
  count = add(Op::SubFloat, Type::Float, {count, add(Op::IntToFloat, Type::Float, {decrease})});
  graph.decide_branch(block, way == 1);
}

}  // namespace

void convert_counting_branches(Graph& graph) {
  for (BlockId block = 0; block < graph.block_count(); ++block) {
    for (const std::size_t way : {0, 1}) {
      if (graph.blocks[block].successors.size() == 2) convert(graph, block, way);
    }
  }
  remove_unreachable_blocks(graph);
}

}  // namespace polyrun::ir
