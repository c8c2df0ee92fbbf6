#include "expression_compiler.hpp"

#include "numerals.hpp"
#include "polyrun/vm/machine.hpp"

namespace polyrun::turl_v1 {
namespace {

using turl::Comparison;
using turl::Datum;
using turl::Test;

std::string_view without_spaces(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

}  // namespace

const ListOps& list_ops(turl::Space space) {
  using bytecode::Op;
  static constexpr ListOps bytes{bytecode::Type::Int, Op::GetByte, Op::SetByte, Op::CountBytes};
  static constexpr ListOps texts{bytecode::Type::Box, Op::GetText, Op::SetText, Op::CountTexts};
  return space == turl::Space::ByteList ? bytes : texts;
}

ExpressionCompiler::ExpressionCompiler(const Syntax& syntax, turl::Emitter& emitter,
                                       turl::VariableSet& variables)
    : syntax_(syntax), emitter_(emitter), variables_(variables) {
  add_natives();
}

void ExpressionCompiler::add_natives() {
  using Arguments = std::span<const vm::Slot>;
  const auto error = [&syntax = syntax_](vm::Machine& machine, const Message& message,
                                         std::string_view text) {
    return Error(diagnose(syntax, message, syntax.locate(machine.site()).span, text));
  };
  const auto convert = [error](vm::Machine& machine, Arguments arguments) -> vm::Slot {
    const std::string_view text = arguments[0].box.as_text()->view();
    machine.runtime().budget.work(text.size());
    if (const auto byte = read_byte(text)) return {.integer = *byte};
    throw error(machine, say::not_a_byte, text);
  };
  const auto read_number = [error](vm::Machine& machine, Arguments) -> vm::Slot {
    const std::optional<std::string_view> line = machine.runtime().read_line();
    if (!line) throw error(machine, say::input_ended, {});
    if (const auto byte = read_byte(without_spaces(*line))) return {.integer = *byte};
    throw error(machine, say::input_not_a_byte, *line);
  };
  const auto read_text = [](vm::Machine& machine, Arguments) -> vm::Slot {
    return {.box = machine.heap().text(machine.runtime().read_line().value_or(""))};
  };

  bytecode::Program& program = emitter_.program();
  to_byte_ = program.add_native({"to_byte", {bytecode::Type::Box}, bytecode::Type::Int, convert});
  input_byte_ = program.add_native({"input_byte", {}, bytecode::Type::Int, read_number});
  input_string_ = program.add_native({"input_string", {}, bytecode::Type::Box, read_text});
}

Datum ExpressionCompiler::value_of(Nodes operand) {
  push_all(operand);
  return pop().datum;
}

Test ExpressionCompiler::test_of(Nodes operand) {
  const Node& root = operand.back();
  if (root.kind == NodeKind::Condition) {
    push_all(operand.first(operand.size() - 1));
    return pop_comparison(root);
  }
  const Datum value = value_of(operand);
  if (root.kind == NodeKind::Literal && value.text == "0") {
    return {Comparison::Unequal, Datum::of(0), Datum::of(0)};
  }
  return emitter_.compare(Comparison::Unequal, value,
                          value.is_text() ? Datum::of(std::string_view()) : Datum::of(0));
}

Datum ExpressionCompiler::target_index(Nodes element) {
  push_all(element.first(element.size() - 1));
  return pop_index(element.back(), true);
}

Datum ExpressionCompiler::calculate(Nodes operands) {
  push_all(take_operand(operands));
  Datum result = as_byte(pop());
  while (!operands.empty()) {
    push_all(take_operand(operands));
    const Entry right = pop();
    result = emitter_.calculate(right.node->joiner, turl::Width::Byte, result, as_byte(right));
  }
  return result;
}

void ExpressionCompiler::join(Nodes operands, bytecode::Register target, bool in_place) {
  turl::Concatenation text(emitter_, target, in_place);
  while (!operands.empty()) text.add(value_of(take_operand(operands)));
  text.finish();
}

void ExpressionCompiler::push_all(Nodes nodes) {
  for (const Node& node : nodes) push(node);
}

void ExpressionCompiler::push(const Node& node) {
  emitter_.at(syntax_.site_of(node));
  Datum datum;
  switch (node.kind) {
    case NodeKind::Literal: datum = Datum::of(syntax_.literals[node.id]); break;
    case NodeKind::Index: {
      const std::int64_t index = read_index(syntax_.literals[node.id]).value_or(0);
      datum = index < 0 ? fail(Failure::NegativeIndex, node) : Datum::of(index);
      break;
    }
    case NodeKind::Variable:
      variables_.require(node.id);
      if (Syntax::is_list(syntax_.names.space(node.id))) return;
      datum = variables_.value(node.id);
      break;
    case NodeKind::Input:
      datum = emitter_.call(node.key == Key::Byte ? input_byte_ : input_string_, {});
      break;
    case NodeKind::Element: datum = read_element(node); break;
    case NodeKind::Condition: datum = emitter_.truth(pop_comparison(node)); break;
  }
  stack_.push_back({datum, &node});
}

ExpressionCompiler::Entry ExpressionCompiler::pop() {
  const Entry entry = stack_.back();
  stack_.pop_back();
  return entry;
}

Datum ExpressionCompiler::as_byte(const Entry& entry) {
  if (!entry.datum.is_text()) return entry.datum;
  emitter_.at(syntax_.site_of(*entry.node));
  if (!entry.datum.is_constant()) return emitter_.call(to_byte_, {entry.datum});
  const std::optional<std::int64_t> byte = read_byte(entry.datum.text);
  return byte ? Datum::of(*byte) : fail(Failure::NotAByte, *entry.node);
}

Test ExpressionCompiler::pop_comparison(const Node& condition) {
  const Comparison comparison = as_comparison(condition.key).value_or(Comparison::Equal);
  const Entry right = pop();
  const Entry left = pop();
  if (left.datum.is_text() && right.datum.is_text()) {
    return emitter_.compare(comparison, left.datum, right.datum);
  }
  return {comparison, as_byte(left), as_byte(right)};
}

/// Leaves the site at `element`.
Datum ExpressionCompiler::pop_index(const Node& element, bool for_writing) {
  const Datum given = element.key == Key::At ? as_byte(pop()) : Datum::of(0);
  emitter_.at(syntax_.site_of(element));
  if (element.key == Key::At || element.key == Key::First) return given;

  bytecode::Builder& builder = emitter_.builder();
  const Datum index = emitter_.temporary(bytecode::Type::Int);
  builder.emit(list_ops(syntax_.names.space(element.id)).count, index.reg, 0,
               variables_.place(element.id));
  if (element.key == Key::New) return index;
  // The last element of an empty list is missing for a reader, and element 0 for a writer.
  const bytecode::Label done = builder.new_label();
  if (for_writing) builder.jump(bytecode::Op::IfEqualIntK, done, index.reg, 0);
  builder.emit(bytecode::Op::AddIntK, index.reg, index.reg, static_cast<std::uint32_t>(-1));
  builder.bind(done);
  return index;
}

Datum ExpressionCompiler::read_element(const Node& element) {
  const ListOps& ops = list_ops(syntax_.names.space(element.id));
  const Datum index = pop_index(element, false);
  emitter_.release(index);
  const Datum result = emitter_.temporary(ops.element);
  emitter_.builder().emit(ops.get, result.reg, emitter_.register_of(index),
                          variables_.place(element.id));
  return result;
}

/// The result is never computed. It is no constant, lest a survey draw conclusions from it.
Datum ExpressionCompiler::fail(Failure failure, const Node& node) {
  emitter_.at(syntax_.site_of(node));
  emitter_.fail(static_cast<std::uint32_t>(failure));
  return emitter_.temporary(bytecode::Type::Int);
}

}  // namespace polyrun::turl_v1
