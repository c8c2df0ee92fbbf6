// Branches and loops.
#include <algorithm>

#include "compiler/function_compiler.hpp"

namespace polyrun::tr_lang::compiler {

using bytecode::Op;

FunctionCompiler::Construct& FunctionCompiler::begin_construct() {
  constructs_.push_back({construct_count_++, code_.new_label(), {}, code_.new_label(), {}});
  return constructs_.back();
}

Shape& FunctionCompiler::shape_of(const Construct& construct) {
  std::vector<Shape>& shapes = round_.inference.shapes[instance_.number()];
  if (shapes.size() <= construct.shape) shapes.resize(construct.shape + 1);
  return shapes[construct.shape];
}

void FunctionCompiler::branch_on_top() {
  const Operand top = pop();
  if (top.type.is(Type::Boolean) && top.type.constant()) {
    Construct& construct =
        words_[at_].kind == WordKind::If ? begin_construct() : constructs_.back();
    if (top.type.index() != 0) return;
    construct.otherwise_state = stack_.state();
    code_.jump(Op::Jump, construct.otherwise);
    reachable_ = false;
  } else if (top.type.is(Type::Boolean)) {
    branch({Op::UnlessEqualIntK, top.reg, 0});
  } else if (top.type.may_be(Type::Boolean)) {
    branch(mixed_condition(top));
  } else {
    branch(equality_test(pop(), top));
  }
}

/// Whether a second value is popped depends on the first, so the depth is known only at run time.
FunctionCompiler::Test FunctionCompiler::mixed_condition(Operand top) {
  stack_.flush();
  stack_.note_stack_use();
  const bytecode::Register truth = stack_.scratch(bytecode::Type::Int);
  const bytecode::Register other = stack_.scratch(bytecode::Type::Box);
  const bytecode::Label compare = code_.new_label();
  const bytecode::Label decided = code_.new_label();
  code_.emit(Op::IsBool, truth, top.reg);
  code_.jump(Op::IfEqualIntK, compare, truth, 0);
  code_.emit(Op::AsBool, truth, top.reg);
  code_.jump(Op::Jump, decided);
  code_.bind(compare);
  code_.emit(Op::Pop, other);
  code_.emit(Op::Equal, truth, other, top.reg);
  code_.bind(decided);
  return {Op::UnlessEqualIntK, truth, 0};
}

void FunctionCompiler::branch(Test test) {
  stack_.finish_word();
  Construct& construct = words_[at_].kind == WordKind::If ? begin_construct() : constructs_.back();
  construct.otherwise_state = stack_.state();
  code_.jump(bytecode::negated(test.op), construct.otherwise, test.left, test.right);
}

/// Brings the current path into the shape in which the construct's paths meet.
void FunctionCompiler::arrive(Construct& construct) {
  Shape& shape = shape_of(construct);
  stack_.widen(shape);
  stack_.conform(shape);
  OperandStack::State& state = stack_.state();
  if (const auto& other = construct.meeting_state) {
    state.function_floor = std::max(state.function_floor, other->function_floor);
    state.block_floor = std::max(state.block_floor, other->block_floor);
  }
  construct.meeting_state = {{}, state.function_floor, state.block_floor};
}

void FunctionCompiler::resume_otherwise(Construct& construct) {
  reachable_ = construct.otherwise_state.has_value();
  if (!reachable_) return;
  code_.bind(construct.otherwise);
  stack_.state() = *std::exchange(construct.otherwise_state, std::nullopt);
}

void FunctionCompiler::begin_else() {
  Construct& construct = constructs_.back();
  if (reachable_) {
    arrive(construct);
    code_.jump(Op::Jump, construct.meeting);
  }
  resume_otherwise(construct);
}

void FunctionCompiler::end_if() {
  Construct& construct = constructs_.back();
  if (reachable_ && construct.otherwise_state) {
    arrive(construct);
    // Without a `yoksa`, the path that skips the branch may still have values to move.
    if (!stack_.conforms(*construct.otherwise_state, shape_of(construct))) {
      code_.jump(Op::Jump, construct.meeting);
    }
  }
  if (construct.otherwise_state) resume_otherwise(construct);
  if (construct.meeting_state) {
    if (reachable_) arrive(construct);
    code_.bind(construct.meeting);
    stack_.state() = *construct.meeting_state;
    stack_.assume(shape_of(construct));
    reachable_ = true;
  }
  constructs_.pop_back();
}

void FunctionCompiler::begin_loop() {
  Construct& construct = begin_construct();
  arrive(construct);
  code_.bind(construct.meeting);
  stack_.assume(shape_of(construct));
}

void FunctionCompiler::end_loop() {
  Construct& construct = constructs_.back();
  if (reachable_) {
    arrive(construct);
    code_.jump(Op::Jump, construct.meeting);
  }
  resume_otherwise(construct);
  constructs_.pop_back();
}

}  // namespace polyrun::tr_lang::compiler
