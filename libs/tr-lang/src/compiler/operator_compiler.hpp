// Compiles arithmetic, logic, comparisons and conversions, each with the most specific instruction
// that its operands' types allow. `a + b` is AddFloat if either is known to be a number, and
// otherwise Add, which looks at the values when it runs.
//
// The IR folds constants and picks the variants that hold one as well. It is also done here because
// inference learns from it that `60 * 60 -> saat` is a constant in every function, and because a
// program that skips the IR would otherwise take an instruction more for each literal.
#pragma once

#include <cstdint>

#include "compiler/function_context.hpp"

namespace polyrun::tr_lang::compiler {

/// A condition that has yet to become a jump or a boolean: a branch instruction without its target.
struct Test {
  bytecode::Op op;
  std::uint32_t left;
  std::uint32_t right;
};

/// A method pops the operands that it is not given, and pushes its result unless it returns a Test.
class OperatorCompiler {
 public:
  explicit OperatorCompiler(FunctionContext& context) : context_(context) {}

  void arithmetic(WordKind kind, Operand left, Operand right);
  /// The code faults unless both are numbers.
  void float_arithmetic(WordKind kind, Operand left, Operand right);
  /// `ve` or `veya`.
  void logic(WordKind kind);
  Test negation(Operand operand);
  Test comparison(WordKind kind);
  Test equality_test(Operand left, Operand right);
  /// Pushes whether the test holds.
  void push_outcome(Test test);
  void convert(Conversion conversion);

 private:
  Operand as_number(Operand operand);
  /// Compiles `text + number@yazı` as one instruction, which makes no text for the number alone.
  void append_number(Operand number);
  Test float_test(WordKind kind, Operand left, Operand right);

  FunctionContext& context_;
  bytecode::Builder& code_ = context_.code;
  OperandStack& stack_ = context_.stack;
};

}  // namespace polyrun::tr_lang::compiler
