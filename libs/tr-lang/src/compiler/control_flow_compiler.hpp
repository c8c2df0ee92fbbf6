// Compiles `ise`, `yoksa` and loops. The hard part is a join, where two paths meet with values on
// the stack. In
//
//     x < 0 ise 'eksi' yoksa x son de
//
// one path leaves a text and the other a number. The join's StackLayout widens to one value of
// either kind, and each path moves its value into that slot's register before it arrives. Layouts
// last from round to round, so the next round knows the wider type on the first path too.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "compiler/function_context.hpp"
#include "compiler/operator_compiler.hpp"

namespace polyrun::tr_lang::compiler {

class ControlFlowCompiler {
 public:
  ControlFlowCompiler(FunctionContext& context, OperatorCompiler& operators)
      : context_(context), operators_(operators) {}

  /// Compiles an `ise`, or a loop's test, whose condition is on the stack.
  void branch_on_top();
  /// Branches on the test if that is all the next word would do, and otherwise pushes its outcome.
  void use_test(Test test);
  void begin_else();
  void end_if();
  void begin_loop();
  void end_loop();
  /// Notes an `ise` or a loop in unreachable code, so that its `son` has something to close.
  void skip_opening();

 private:
  /// An `ise` or a loop that has begun and not ended.
  struct Construct {
    /// Its index in the instance's Inference::layouts.
    std::size_t layout;
    /// Where a false test leads, and the stack there; unset if nothing goes there.
    bytecode::Label otherwise;
    std::optional<OperandStack::State> otherwise_state;
    /// The end of an `ise` or the start of a loop; the state is unset until a path gets there.
    bytecode::Label join;
    std::optional<OperandStack::State> join_state;
  };

  Construct& begin_construct();
  StackLayout& layout_of(const Construct& construct);
  /// For a condition that may or may not be a boolean. If it is not, `ise` compares it with a
  /// second value, so the depth of the stack is known only at run time.
  Test mixed_condition(Operand top);
  void branch(Test test);
  /// Moves the current path's values to where the construct's join expects them.
  void arrive_at_join(Construct& construct);
  /// Goes on with the path on which the test was false, if there is one.
  void resume_otherwise(Construct& construct);

  FunctionContext& context_;
  bytecode::Builder& code_ = context_.code;
  OperandStack& stack_ = context_.stack;
  OperatorCompiler& operators_;
  std::vector<Construct> constructs_;
  std::size_t construct_count_ = 0;
};

}  // namespace polyrun::tr_lang::compiler
