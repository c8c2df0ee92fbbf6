// What each operation gives for constant inputs.
#include <cmath>
#include <string>

#include "analysis/constants.hpp"
#include "polyrun/bytecode/arithmetic.hpp"
#include "polyrun/core/number_text.hpp"
#include "polyrun/ir/analysis/ranges.hpp"

namespace polyrun::ir {

namespace {

/// A constant is not held against the memory limit, so only short texts may become one.
constexpr std::size_t longest_folded_text = 64;

std::optional<std::int64_t> fold_integers(Op op, std::int64_t left, std::int64_t right) {
  const auto one = static_cast<std::uint8_t>(left);
  const auto other = static_cast<std::uint8_t>(right);
  switch (op) {
    case Op::AddInt:
    case Op::SubInt:
    case Op::MulInt:
    case Op::DivInt: {
      const std::optional<Range> result = checked_range(op, {left, left}, {right, right});
      return result ? std::optional(result->least) : std::nullopt;
    }
    case Op::AddByte: return (one + other) & 0xFF;
    case Op::SubByte: return (one - other) & 0xFF;
    case Op::MulByte: return (one * other) & 0xFF;
    case Op::And: return left & right;
    case Op::Or: return left | right;
    case Op::Not: return left ^ 1;
    case Op::EqualInt:
    case Op::IfEqualInt: return left == right;
    case Op::IfLessInt: return left < right;
    default: return std::nullopt;
  }
}

std::optional<NodeId> fold_numbers(Graph& graph, Op op, double left, double right) {
  switch (op) {
    case Op::AsFloat: return graph.number(left);
    case Op::Add:
    case Op::AddFloat: return graph.number(left + right);
    case Op::SubFloat: return graph.number(left - right);
    case Op::Multiply:
    case Op::MulFloat: return graph.number(left * right);
    case Op::DivFloat: return graph.number(left / right);
    case Op::ModFloat: return graph.number(bytecode::exact_remainder(left, right));
    case Op::Equal:
    case Op::EqualFloat:
    case Op::IfEqualFloat: return graph.integer(left == right);
    case Op::LessFloat:
    case Op::IfLessFloat: return graph.integer(left < right);
    case Op::AtMostFloat:
    case Op::IfAtMostFloat: return graph.integer(left <= right);
    default: return std::nullopt;
  }
}

std::optional<NodeId> fold_text(Graph& graph, Op op, std::string_view left, const Node& second) {
  NameTable& texts = graph.program->texts;
  NumberBuffer buffer;
  const auto joined = [&](std::string_view right) -> std::optional<NodeId> {
    if (left.size() + right.size() > longest_folded_text) return std::nullopt;
    return graph.text(texts.intern(std::string(left).append(right)));
  };
  if (op == Op::TextSize) return graph.integer(std::ssize(left));
  if (op == Op::ToText) return joined("");
  if (op == Op::AddDigits) return joined(format_integer(second.constant.integer, buffer));
  if (op == Op::AddSpelled) return joined(format_float(second.constant.number, buffer));
  if (second.op != Op::Text) return std::nullopt;

  const std::string_view right = texts[second.immediate];
  if (op == Op::Add) return joined(right);
  if (op == Op::Equal) return graph.integer(left == right);
  if (op == Op::CompareText) return graph.integer(left < right ? -1 : left == right ? 0 : 1);
  return std::nullopt;
}

}  // namespace

std::optional<NodeId> fold(Graph& graph, const Node& node, std::span<const NodeId> constants) {
  // An allocation gives a reference, which a constant would not.
  if (graph.counts_references && node.has_effect(effect::Allocates)) return std::nullopt;
  if (constants.empty() || constants.size() > 2) return std::nullopt;
  const Node& first = graph[constants.front()];
  const Node& second = graph[constants.back()];

  if (node.op == Op::IfNull || node.op == Op::IsNull) {
    return graph.integer(constants.front() == graph.null());
  }
  if (node.op == Op::IntToFloat) return graph.number(static_cast<double>(first.constant.integer));
  if (first.op == Op::Text) {
    return fold_text(graph, node.op, graph.program->texts[first.immediate], second);
  }
  if (first.type == Type::Float && second.type == Type::Float) {
    return fold_numbers(graph, node.op, first.constant.number, second.constant.number);
  }
  if (first.type != Type::Int || second.type != Type::Int) return std::nullopt;
  const auto result = fold_integers(node.op, first.constant.integer, second.constant.integer);
  return result ? std::optional(graph.integer(*result)) : std::nullopt;
}

}  // namespace polyrun::ir
