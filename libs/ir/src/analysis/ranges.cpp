#include "polyrun/ir/analysis/ranges.hpp"

#include <algorithm>
#include <utility>

#include "polyrun/ir/analysis/dominators.hpp"

namespace polyrun::ir {

namespace {

/// The range of a node that no value has reached yet.
constexpr Range unreached = {Range().greatest, Range().least};

Range hull(Range one, Range other) {
  return {std::min(one.least, other.least), std::max(one.greatest, other.greatest)};
}

Range natural_part(Range range) {
  return {std::clamp<std::int64_t>(range.least, 0, largest_natural),
          std::clamp<std::int64_t>(range.greatest, 0, largest_natural)};
}

/// Dividing by 0 gives no value.
Range without_zero(Range divisor) {
  if (divisor.least == 0 && divisor.greatest > 0) divisor.least = 1;
  return divisor;
}

/// A counter would otherwise take a round for each value, so a bound that keeps moving leaps.
Range widen(Range before, Range now) {
  if (now.least < before.least) now.least = now.least >= 0 ? 0 : Range().least;
  if (now.greatest > before.greatest) {
    now.greatest = now.greatest <= largest_natural ? largest_natural : Range().greatest;
  }
  return now;
}

/// `a - a % b`, where both are naturals.
bool takes_off_remainder(const Graph& graph, const Node& node) {
  return node.op == Op::SubInt && graph[node.inputs[1]].op == Op::Remainder &&
         graph[node.inputs[1]].inputs[0] == node.inputs[0];
}

Range range_of(const Graph& graph, const Node& node, const std::vector<Range>& known) {
  const auto input = [&](std::size_t index) { return known[node.inputs[index]]; };
  if (node.has_effect(effect::GivesTruth)) return {0, 1};
  if (takes_off_remainder(graph, node)) return natural_part({0, input(0).greatest});
  switch (node.op) {
    case Op::AddByte:
    case Op::SubByte:
    case Op::MulByte:
    case Op::GetByte: return {0, 255};
    case Op::CompareText: return {-1, 1};
    case Op::AddInt:
    case Op::SubInt:
    case Op::MulInt: return checked_range(node.op, input(0), input(1)).value_or(Range());
    case Op::DivInt:
      return checked_range(node.op, input(0), without_zero(input(1))).value_or(Range());
    case Op::ToNatural: return {0, largest_natural};
    case Op::CheckNatural: return natural_part(input(0));
    case Op::Remainder:
      return natural_part({0, std::min(input(0).greatest, natural_part(input(1)).greatest - 1)});
    case Op::ExactQuotient:
      return natural_part({0, input(0).greatest / std::max<std::int64_t>(input(1).least, 1)});
    case Op::Phi: {
      Range all = unreached;
      for (const NodeId each : node.inputs) all = hull(all, known[each]);
      return all;
    }
    default: return {};
  }
}

}  // namespace

// Each of these is monotonic in both operands, so its extremes are at the corners.
std::optional<Range> checked_range(Op op, Range left, Range right) {
  if (op == Op::DivInt && right.least <= 0 && right.greatest >= -1) return std::nullopt;
  Range all = unreached;
  for (const std::int64_t one : {left.least, left.greatest}) {
    for (const std::int64_t other : {right.least, right.greatest}) {
      std::int64_t corner = op == Op::DivInt ? one / other : 0;
      if ((op == Op::AddInt && __builtin_add_overflow(one, other, &corner)) ||
          (op == Op::SubInt && __builtin_sub_overflow(one, other, &corner)) ||
          (op == Op::MulInt && __builtin_mul_overflow(one, other, &corner))) {
        return std::nullopt;
      }
      all = hull(all, {corner, corner});
    }
  }
  return all;
}

std::vector<Range> find_ranges(const Graph& graph) {
  constexpr int rounds_before_widening = 3;
  constexpr int most_rounds = 16;
  std::vector<Range> ranges(graph.node_count());
  for (NodeId id = 0; id < graph.node_count(); ++id) {
    if (graph[id].type == Type::Int) ranges[id] = unreached;
    if (const auto value = graph.as_integer(id)) ranges[id] = {*value, *value};
  }
  const std::vector<BlockId> order = reverse_postorder(graph);
  bool changed = true;
  for (int round = 0; std::exchange(changed, false); ++round) {
    for (const BlockId block : order) {
      for (const NodeId id : graph.blocks[block].nodes) {
        if (graph[id].type != Type::Int) continue;
        Range range = hull(ranges[id], range_of(graph, graph[id], ranges));
        if (graph[id].op == Op::Phi && round >= rounds_before_widening) {
          range = round < most_rounds ? widen(ranges[id], range) : Range();
        }
        changed |= std::exchange(ranges[id], range) != range;
      }
    }
  }
  return ranges;
}

}  // namespace polyrun::ir
