#include "compiler/control_flow_compiler.hpp"

#include <algorithm>
#include <utility>

namespace polyrun::tr_lang::compiler {

using bytecode::Op;

void ControlFlowCompiler::branch_on_top() {
  const Operand top = context_.pop();
  if (top.type.is(Type::Boolean) && top.type.constant()) {
    Construct& construct = context_.words[context_.position].kind == WordKind::If
                               ? begin_construct()
                               : constructs_.back();
    if (top.type.index() != 0) return;
    construct.otherwise_state = stack_.state();
    code_.jump(Op::Jump, construct.otherwise);
    context_.reachable = false;
  } else if (top.type.is(Type::Boolean)) {
    branch({Op::UnlessEqualIntK, top.reg, 0});
  } else if (top.type.may_be(Type::Boolean)) {
    branch(mixed_condition(top));
  } else {
    branch(operators_.equality_test(context_.pop(), top));
  }
}

void ControlFlowCompiler::use_test(Test test) {
  if (context_.next_word_is(WordKind::If) || context_.next_word_is(WordKind::While)) {
    code_.at(++context_.position);
    return branch(test);
  }
  operators_.push_outcome(test);
}

void ControlFlowCompiler::begin_else() {
  Construct& construct = constructs_.back();
  if (context_.reachable) {
    arrive_at_join(construct);
    code_.jump(Op::Jump, construct.join);
  }
  resume_otherwise(construct);
}

void ControlFlowCompiler::end_if() {
  Construct& construct = constructs_.back();
  if (context_.reachable && construct.otherwise_state) {
    arrive_at_join(construct);
    // Without a `yoksa`, the path that skips the branch may still have values to move.
    if (!stack_.conforms(*construct.otherwise_state, layout_of(construct))) {
      code_.jump(Op::Jump, construct.join);
    }
  }
  if (construct.otherwise_state) resume_otherwise(construct);
  if (construct.join_state) {
    if (context_.reachable) arrive_at_join(construct);
    code_.bind(construct.join);
    stack_.state() = *construct.join_state;
    stack_.assume(layout_of(construct));
    context_.reachable = true;
  }
  constructs_.pop_back();
}

void ControlFlowCompiler::begin_loop() {
  Construct& construct = begin_construct();
  arrive_at_join(construct);
  code_.bind(construct.join);
  stack_.assume(layout_of(construct));
}

void ControlFlowCompiler::end_loop() {
  Construct& construct = constructs_.back();
  if (context_.reachable) {
    arrive_at_join(construct);
    code_.jump(Op::Jump, construct.join);
  }
  resume_otherwise(construct);
  constructs_.pop_back();
}

void ControlFlowCompiler::skip_opening() {
  begin_construct();
}

ControlFlowCompiler::Construct& ControlFlowCompiler::begin_construct() {
  constructs_.push_back({construct_count_++, code_.new_label(), {}, code_.new_label(), {}});
  return constructs_.back();
}

StackLayout& ControlFlowCompiler::layout_of(const Construct& construct) {
  std::vector<StackLayout>& layouts = context_.round.inference.layouts[context_.instance.number()];
  if (layouts.size() <= construct.layout) layouts.resize(construct.layout + 1);
  return layouts[construct.layout];
}

Test ControlFlowCompiler::mixed_condition(Operand top) {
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

void ControlFlowCompiler::branch(Test test) {
  stack_.finish_word();
  Construct& construct = context_.words[context_.position].kind == WordKind::If
                             ? begin_construct()
                             : constructs_.back();
  construct.otherwise_state = stack_.state();
  code_.jump(bytecode::negated(test.op), construct.otherwise, test.left, test.right);
}

void ControlFlowCompiler::arrive_at_join(Construct& construct) {
  StackLayout& layout = layout_of(construct);
  stack_.widen(layout);
  stack_.conform(layout);
  OperandStack::State& state = stack_.state();
  if (const auto& other = construct.join_state) {
    state.function_floor = std::max(state.function_floor, other->function_floor);
    state.block_floor = std::max(state.block_floor, other->block_floor);
  }
  construct.join_state = {{}, state.function_floor, state.block_floor};
}

void ControlFlowCompiler::resume_otherwise(Construct& construct) {
  context_.reachable = construct.otherwise_state.has_value();
  if (!context_.reachable) return;
  code_.bind(construct.otherwise);
  stack_.state() = *std::exchange(construct.otherwise_state, std::nullopt);
}

}  // namespace polyrun::tr_lang::compiler
