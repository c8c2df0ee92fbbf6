#include "compiler/operator_compiler.hpp"

#include <optional>
#include <utility>

#include "polyrun/bytecode/arithmetic.hpp"

namespace polyrun::tr_lang::compiler {

using bytecode::Op;

namespace {

double fold_numbers(WordKind kind, double left, double right) {
  switch (kind) {
    case WordKind::Add: return left + right;
    case WordKind::Subtract: return left - right;
    case WordKind::Multiply: return left * right;
    case WordKind::Divide: return left / right;
    default: return bytecode::exact_remainder(left, right);
  }
}

Op float_op(WordKind kind) {
  switch (kind) {
    case WordKind::Add: return Op::AddFloat;
    case WordKind::Subtract: return Op::SubFloat;
    case WordKind::Multiply: return Op::MulFloat;
    case WordKind::Divide: return Op::DivFloat;
    default: return Op::ModFloat;
  }
}

struct ConstantForm {
  Op op;
  double constant;
};

std::optional<ConstantForm> with_constant_right(WordKind kind, double right) {
  switch (kind) {
    case WordKind::Add: return ConstantForm{Op::AddFloatK, right};
    case WordKind::Subtract: return ConstantForm{Op::AddFloatK, -right};
    case WordKind::Multiply: return ConstantForm{Op::MulFloatK, right};
    case WordKind::Divide: return ConstantForm{Op::DivFloatK, right};
    default:
      if (bytecode::Divisor::suits(right)) return ConstantForm{Op::ModFloatK, right};
      return std::nullopt;
  }
}

std::optional<ConstantForm> with_constant_left(WordKind kind, double left) {
  switch (kind) {
    case WordKind::Add: return ConstantForm{Op::AddFloatK, left};
    case WordKind::Subtract: return ConstantForm{Op::KSubFloat, left};
    case WordKind::Multiply: return ConstantForm{Op::MulFloatK, left};
    case WordKind::Divide: return ConstantForm{Op::KDivFloat, left};
    default: return std::nullopt;
  }
}

/// The comparison that gives the same answer with its sides exchanged.
WordKind mirrored(WordKind kind) {
  switch (kind) {
    case WordKind::Less: return WordKind::Greater;
    case WordKind::AtMost: return WordKind::AtLeast;
    case WordKind::Greater: return WordKind::Less;
    case WordKind::AtLeast: return WordKind::AtMost;
    default: return kind;
  }
}

/// The instruction that stores whether `branch` would be taken.
std::optional<Op> storing_form(Op branch) {
  switch (branch) {
    case Op::IfEqualInt: return Op::EqualInt;
    case Op::IfEqualFloat: return Op::EqualFloat;
    case Op::IfLessFloat: return Op::LessFloat;
    case Op::IfAtMostFloat: return Op::AtMostFloat;
    case Op::IfEqualFloatK: return Op::EqualFloatK;
    case Op::IfLessFloatK: return Op::LessFloatK;
    case Op::IfAtMostFloatK: return Op::AtMostFloatK;
    case Op::IfGreaterFloatK: return Op::GreaterFloatK;
    case Op::IfAtLeastFloatK: return Op::AtLeastFloatK;
    default: return std::nullopt;
  }
}

/// What `+` or `*` can give, if it does not fault.
Type general_result(WordKind kind, Type left, Type right) {
  unsigned kinds = left.kinds & right.kinds & Type::Number;
  const bool gives_text = kind == WordKind::Add
                              ? left.may_be(Type::Text) && right.may_be(Type::Text)
                              : left.may_be(Type::Text) || right.may_be(Type::Text);
  if (gives_text) kinds |= Type::Text;
  return Type::of(kinds);
}

}  // namespace

void OperatorCompiler::arithmetic(WordKind kind, Operand left, Operand right) {
  const Type result = general_result(kind, left.type, right.type);
  const bool one_is_number = left.type.is(Type::Number) || right.type.is(Type::Number);
  if ((kind != WordKind::Add && kind != WordKind::Multiply) ||
      (one_is_number && result.is(Type::Number))) {
    return float_arithmetic(kind, left, right);
  }

  const bool adds_literal = kind == WordKind::Add && right.type.constant_text();
  const std::uint32_t second =
      adds_literal ? right.type.index() : stack_.read(right, bytecode::Type::Box);
  const bytecode::Register first = stack_.read(left, bytecode::Type::Box);
  const bytecode::Register reg = stack_.destination_over(first);
  const Op op = adds_literal ? Op::AddText : kind == WordKind::Add ? Op::Add : Op::Multiply;
  code_.emit(op, reg, first, second);
  if (result.impossible()) return context_.end_path();
  stack_.push(stack_.unboxed(result, reg));
}

void OperatorCompiler::float_arithmetic(WordKind kind, Operand left, Operand right) {
  left = as_number(left);
  right = as_number(right);
  if (left.type.constant() && right.type.constant()) {
    const double folded = fold_numbers(kind, left.type.as_number(), right.type.as_number());
    return stack_.push({Type::number(folded)});
  }

  std::optional<ConstantForm> form;
  if (right.type.constant()) form = with_constant_right(kind, right.type.as_number());
  if (left.type.constant()) form = with_constant_left(kind, left.type.as_number());
  const bytecode::Register first =
      stack_.read(form && left.type.constant() ? right : left, bytecode::Type::Float);
  const std::uint32_t second =
      form ? stack_.float_constant(form->constant) : stack_.read(right, bytecode::Type::Float);
  const bytecode::Register reg = stack_.destination(bytecode::Type::Float);
  code_.emit(form ? form->op : float_op(kind), reg, first, second);
  stack_.push({Type::of(Type::Number), reg});
}

void OperatorCompiler::logic(WordKind kind) {
  const Operand right = context_.pop();
  const bytecode::Register first = stack_.read(context_.pop(), bytecode::Type::Int);
  const bytecode::Register second = stack_.read(right, bytecode::Type::Int);
  const bytecode::Register reg = stack_.destination(bytecode::Type::Int);
  code_.emit(kind == WordKind::And ? Op::And : Op::Or, reg, first, second);
  stack_.push({Type::of(Type::Boolean), reg});
}

Test OperatorCompiler::negation(Operand operand) {
  return {Op::IfEqualIntK, stack_.read(operand, bytecode::Type::Int), 0};
}

Test OperatorCompiler::comparison(WordKind kind) {
  const Operand right = context_.pop();
  const Operand left = context_.pop();
  if (kind != WordKind::Equal && kind != WordKind::NotEqual) return float_test(kind, left, right);
  Test test = equality_test(left, right);
  if (kind == WordKind::NotEqual) test.op = bytecode::negated(test.op);
  return test;
}

Test OperatorCompiler::equality_test(Operand left, Operand right) {
  if (left.type.is(Type::Number) && right.type.is(Type::Number)) {
    return float_test(WordKind::Equal, left, right);
  }
  if (left.type.constant_text() || left.type.is(Type::Nothing)) std::swap(left, right);
  if (right.type.is(Type::Nothing)) {
    const bytecode::Register truth = stack_.scratch(bytecode::Type::Int);
    code_.emit(Op::IsNull, truth, stack_.read(left, bytecode::Type::Box));
    return {Op::UnlessEqualIntK, truth, 0};
  }
  if (right.type.constant_text()) {
    const bytecode::Register truth = stack_.scratch(bytecode::Type::Int);
    code_.emit(Op::EqualText, truth, stack_.read(left, bytecode::Type::Box), right.type.index());
    return {Op::UnlessEqualIntK, truth, 0};
  }
  const bool booleans = left.type.is(Type::Boolean) && right.type.is(Type::Boolean);
  const bytecode::Type type = booleans ? bytecode::Type::Int : bytecode::Type::Box;
  const bytecode::Register first = stack_.read(left, type);
  const bytecode::Register second = stack_.read(right, type);
  if (booleans) return {Op::IfEqualInt, first, second};
  const bytecode::Register truth = stack_.scratch(bytecode::Type::Int);
  code_.emit(Op::Equal, truth, first, second);
  return {Op::UnlessEqualIntK, truth, 0};
}

void OperatorCompiler::push_outcome(Test test) {
  const bool inverted = test.op == Op::IfEqualIntK || storing_form(bytecode::negated(test.op));
  bytecode::Register reg = test.left;
  if (const auto op = storing_form(inverted ? bytecode::negated(test.op) : test.op)) {
    reg = stack_.destination(bytecode::Type::Int);
    code_.emit(*op, reg, test.left, test.right);
  }
  if (inverted) {
    const bytecode::Register truth = std::exchange(reg, stack_.destination(bytecode::Type::Int));
    code_.emit(Op::Not, reg, truth);
  }
  stack_.push({Type::of(Type::Boolean), reg});
}

void OperatorCompiler::convert(Conversion conversion) {
  const Operand value = context_.pop();
  const Type::Kind kind = conversion == Conversion::Text      ? Type::Text
                          : conversion == Conversion::Boolean ? Type::Boolean
                                                              : Type::Number;
  if (value.type.is(kind) && conversion != Conversion::Unknown) return stack_.push(value);

  if (conversion == Conversion::Text && value.type.is(Type::Number) &&
      context_.next_word_is(WordKind::Add) && stack_.depth() != 0 &&
      stack_.peek(0).type.is(Type::Text)) {
    return append_number(value);
  }

  const bool counts_truth = conversion == Conversion::Number && value.type.is(Type::Boolean);
  const bytecode::Register source =
      stack_.read(value, counts_truth ? bytecode::Type::Int : bytecode::Type::Box);
  const Operand result = {Type::of(kind), stack_.destination(Type::of(kind).register_type())};
  if (kind == Type::Text || counts_truth) {
    code_.emit(counts_truth ? Op::IntToFloat : Op::ToText, result.reg, source);
  } else {
    const NativeIndex native = conversion == Conversion::Number    ? to_number_native
                               : conversion == Conversion::Boolean ? to_boolean_native
                                                                   : to_unknown_native;
    code_.call(Op::CallNative, result.reg, native, {&source, 1});
  }
  stack_.push(result);
}

Operand OperatorCompiler::as_number(Operand operand) {
  if (operand.type.is(Type::Number)) return operand;
  return {Type::of(Type::Number), stack_.read(operand, bytecode::Type::Float)};
}

void OperatorCompiler::append_number(Operand number) {
  code_.at(++context_.position);
  const bytecode::Register digits = stack_.read(number, bytecode::Type::Float);
  const bytecode::Register text = stack_.read(context_.pop(), bytecode::Type::Box);
  const bytecode::Register reg = stack_.destination_over(text);
  code_.emit(Op::AddSpelled, reg, text, digits);
  stack_.push({Type::of(Type::Text), reg});
}

Test OperatorCompiler::float_test(WordKind kind, Operand left, Operand right) {
  left = as_number(left);
  right = as_number(right);
  const bool is_upward = kind == WordKind::Greater || kind == WordKind::AtLeast;
  if (!right.type.constant() && (left.type.constant() || is_upward)) {
    std::swap(left, right);
    kind = mirrored(kind);
  }
  const bytecode::Register first = stack_.read(left, bytecode::Type::Float);
  if (!right.type.constant()) {
    const Op op = kind == WordKind::Less     ? Op::IfLessFloat
                  : kind == WordKind::AtMost ? Op::IfAtMostFloat
                                             : Op::IfEqualFloat;
    return {op, first, right.reg};
  }
  const std::uint32_t constant = stack_.float_constant(right.type.as_number());
  switch (kind) {
    case WordKind::Less: return {Op::IfLessFloatK, first, constant};
    case WordKind::AtMost: return {Op::IfAtMostFloatK, first, constant};
    case WordKind::Greater: return {Op::IfGreaterFloatK, first, constant};
    case WordKind::AtLeast: return {Op::IfAtLeastFloatK, first, constant};
    default: return {Op::IfEqualFloatK, first, constant};
  }
}

}  // namespace polyrun::tr_lang::compiler
