// The Emitter's choice of instructions for arithmetic and comparisons. `n - 1` becomes
// `AddIntK t, n, -1`, with the constant inside the instruction. The IR would find that too, but
// a huge script skips the IR, and would then need a register and a load for each of its constants.
// Folding stays here because it is how `check` learns that a division by zero or an overflow is
// certain.
#include <limits>
#include <utility>

#include "polyrun/turl-common/emitter.hpp"

namespace polyrun::turl {

using bytecode::Op;

namespace {

struct Selected {
  Op op;
  std::uint32_t operand;
};

bool fits_immediate(std::int64_t value) {
  // The least 32-bit number is left out so that every immediate can be negated.
  constexpr std::int64_t greatest = std::numeric_limits<std::int32_t>::max();
  return value >= -greatest && value <= greatest;
}

/// Nothing if the operation faults.
std::optional<std::int64_t> folded(Arithmetic operation, Width width, std::int64_t left,
                                   std::int64_t right) {
  std::int64_t result = 0;
  bool faults = false;
  switch (operation) {
    case Arithmetic::Add: faults = __builtin_add_overflow(left, right, &result); break;
    case Arithmetic::Subtract: faults = __builtin_sub_overflow(left, right, &result); break;
    case Arithmetic::Multiply: faults = __builtin_mul_overflow(left, right, &result); break;
    case Arithmetic::Divide:
      faults = right == 0 || (right == -1 && left == std::numeric_limits<std::int64_t>::min());
      if (!faults) result = left / right;
      break;
  }
  if (faults) return std::nullopt;
  return width == Width::Byte ? result & 0xFF : result;
}

std::optional<Selected> constant_form(Arithmetic operation, Width width, std::int64_t right) {
  if (!fits_immediate(right)) return std::nullopt;
  const bool wraps = width == Width::Byte;
  const auto operand = static_cast<std::uint32_t>(right);
  switch (operation) {
    case Arithmetic::Add: return Selected{wraps ? Op::AddByteK : Op::AddIntK, operand};
    case Arithmetic::Subtract:
      return wraps ? Selected{Op::AddByteK, -operand & 0xFF} : Selected{Op::AddIntK, -operand};
    case Arithmetic::Multiply: return Selected{wraps ? Op::MulByteK : Op::MulIntK, operand};
    case Arithmetic::Divide:
      if (right >= 2) return Selected{Op::DivIntK, operand};
  }
  return std::nullopt;
}

Op register_form(Arithmetic operation, Width width) {
  constexpr std::array byte_ops = {Op::AddByte, Op::SubByte, Op::MulByte, Op::DivInt};
  constexpr std::array wide_ops = {Op::AddInt, Op::SubInt, Op::MulInt, Op::DivInt};
  return (width == Width::Byte ? byte_ops : wide_ops)[static_cast<std::size_t>(operation)];
}

struct ComparisonInfo {
  Comparison opposite;
  /// The same comparison with its sides swapped.
  Comparison mirror;
  Op with_constant;
  /// Unset if only the mirror has a branch on two registers.
  std::optional<Op> with_register;
};

const ComparisonInfo& about(Comparison comparison) {
  using C = Comparison;
  static constexpr std::array<ComparisonInfo, 6> table = {{
      {C::Unequal, C::Equal, Op::IfEqualIntK, Op::IfEqualInt},
      {C::Equal, C::Unequal, Op::UnlessEqualIntK, Op::UnlessEqualInt},
      {C::AtLeast, C::Greater, Op::IfLessIntK, Op::IfLessInt},
      {C::Greater, C::AtLeast, Op::UnlessGreaterIntK, std::nullopt},
      {C::AtMost, C::Less, Op::IfGreaterIntK, std::nullopt},
      {C::Less, C::AtMost, Op::UnlessLessIntK, Op::UnlessLessInt},
  }};
  return table[static_cast<std::size_t>(comparison)];
}

Test mirrored(const Test& test) {
  return {about(test.comparison).mirror, test.right, test.left};
}

/// Nothing unless both sides are constants.
std::optional<bool> known_outcome(const Test& test) {
  if (!test.left.is_constant() || !test.right.is_constant()) return std::nullopt;
  const std::int64_t left = test.left.integer;
  const std::int64_t right = test.right.integer;
  switch (test.comparison) {
    case Comparison::Equal: return left == right;
    case Comparison::Unequal: return left != right;
    case Comparison::Less: return left < right;
    case Comparison::AtMost: return left <= right;
    case Comparison::Greater: return left > right;
    case Comparison::AtLeast: return left >= right;
  }
  return std::nullopt;
}

}  // namespace

Datum Emitter::calculate(Arithmetic operation, Width width, Datum left, Datum right) {
  const bool commutes = operation == Arithmetic::Add || operation == Arithmetic::Multiply;
  if (commutes && left.is_constant()) std::swap(left, right);

  if (right.is_constant() && purpose_ != Purpose::RunPlainly) {
    if (operation == Arithmetic::Divide && right.integer == 0) {
      foresee(vm::FaultKind::DivisionByZero, 0);
    } else if (left.is_constant()) {
      if (const auto result = folded(operation, width, left.integer, right.integer)) {
        return Datum::of(*result);
      }
      foresee(vm::FaultKind::Overflow, left.integer);
    }
  }

  std::optional<Selected> selected;
  if (right.is_constant()) selected = constant_form(operation, width, right.integer);
  if (!selected) selected = {register_form(operation, width), register_of(right)};
  release(right);
  release(left);
  return produce(selected->op, bytecode::Type::Int, register_of(left), selected->operand);
}

Test Emitter::compare(Comparison comparison, const Datum& left, const Datum& right) {
  if (!left.is_text()) return {comparison, left, right};
  if (left.is_constant() && right.is_constant()) {
    // UTF-8 sorts by code point when its bytes are compared without sign, as they are here.
    return {comparison, Datum::of(left.text.compare(right.text)), Datum::of(0)};
  }
  const Test test = left.is_constant() ? compare_texts(about(comparison).mirror, right, left)
                                       : compare_texts(comparison, left, right);
  release(left);
  release(right);
  return test;
}

Test Emitter::compare_texts(Comparison comparison, const Datum& left, const Datum& right) {
  if (right.is_constant() && right.text.empty()) {
    return {comparison, produce(Op::TextSize, bytecode::Type::Int, left.reg), Datum::of(0)};
  }
  const bool equality = is_equality(comparison);
  if (equality && right.is_constant()) {
    const std::uint32_t literal = program_.texts.intern(right.text);
    return {comparison, produce(Op::EqualText, bytecode::Type::Int, left.reg, literal),
            Datum::of(1)};
  }
  const Op op = equality ? Op::Equal : Op::CompareText;
  return {comparison, produce(op, bytecode::Type::Int, left.reg, register_of(right)),
          Datum::of(equality ? 1 : 0)};
}

void Emitter::jump_if(Test test, bytecode::Label target) {
  if (const std::optional<bool> holds = known_outcome(test)) {
    if (*holds) builder_.jump(Op::Jump, target);
    return;
  }
  if (test.left.is_constant()) test = mirrored(test);
  if (test.right.is_constant() && fits_immediate(test.right.integer)) {
    builder_.jump(about(test.comparison).with_constant, target, test.left.reg,
                  static_cast<std::uint32_t>(test.right.integer));
  } else {
    if (!about(test.comparison).with_register) test = mirrored(test);
    const bytecode::Register left = register_of(test.left);
    builder_.jump(*about(test.comparison).with_register, target, left, register_of(test.right));
  }
  release(test.left);
  release(test.right);
}

void Emitter::jump_unless(Test test, bytecode::Label target) {
  test.comparison = about(test.comparison).opposite;
  jump_if(test, target);
}

Datum Emitter::truth(const Test& test) {
  if (const std::optional<bool> holds = known_outcome(test)) return Datum::of(*holds ? 1 : 0);
  if (is_equality(test.comparison)) {
    const bytecode::Register left = register_of(test.left);
    release(test.left);
    release(test.right);
    const Datum equal = produce(Op::EqualInt, bytecode::Type::Int, left, register_of(test.right));
    if (test.comparison == Comparison::Unequal) builder_.emit(Op::Not, equal.reg, equal.reg);
    return equal;
  }
  const Datum result = temporary(bytecode::Type::Int);
  const bytecode::Label done = builder_.new_label();
  store(result.reg, Datum::of(1));
  jump_if(test, done);
  store(result.reg, Datum::of(0));
  builder_.bind(done);
  return result;
}

}  // namespace polyrun::turl
