// What the passes over the operand stack remove, and what they must leave.
#include <gmock/gmock.h>

#include "unit/vm/optimised_ops.hpp"
#include "unit/vm/rig.hpp"

namespace polyrun::vm {
namespace {

using testing::AnyOf;
using testing::Contains;
using testing::Each;
using testing::Not;

class StackPasses : public testing::Test {
 protected:
  void SetUp() override { callee.emit(Op::OpenStack); }

  Register load(Builder& into, double number) {
    const Register reg = into.add_register(Type::Float);
    into.emit(Op::LoadFloat, reg, program.add_constant({.number = number}));
    return reg;
  }

  static Register pop_and_print(Builder& into, Op pop = Op::Pop) {
    const Register reg = into.add_register(pop == Op::Pop ? Type::Box : Type::Float);
    into.emit(pop, reg);
    into.emit(Op::Print, reg);
    return reg;
  }

  void call_with(std::initializer_list<Register> values) {
    for (const Register value : values) code.emit(Op::Push, value);
    code.call(Op::Call, no_register, 1, {});
  }

  std::vector<Op> optimised() {
    code.emit(Op::Halt);
    callee.emit(Op::CloseStack, 1);
    callee.emit(Op::Return, no_register);
    program.functions = {std::move(code).finish(), std::move(callee).finish()};
    return optimised_ops(program);
  }

  /// What is printed, and then a dot for each value left on the stack.
  std::string outcome() {
    Rig rig;
    Machine machine = rig.load(std::move(program));
    machine.run();
    return rig.printed() + std::string(machine.stack().size, '.');
  }

  Program program;
  Builder code{"main"};
  Builder callee{"callee"};
};

TEST_F(StackPasses, ArgumentsOfAnInlinedCallSkipTheStackInOrder) {
  const Register last = callee.add_register(Type::Box);
  callee.emit(Op::Pop, last);
  pop_and_print(callee, Op::PopFloat);
  callee.emit(Op::Print, last);
  call_with({load(code, 1), load(code, 2)});
  EXPECT_THAT(optimised(), Each(Not(AnyOf(Op::OpenStack, Op::CloseStack, Op::Push, Op::Pop))));
  EXPECT_EQ(outcome(), "12");
}

TEST_F(StackPasses, WhatIsNotPoppedIsStillPushed) {
  pop_and_print(callee);
  call_with({load(code, 1), load(code, 2), load(code, 3)});
  EXPECT_THAT(optimised(), Not(Contains(Op::Pop)));
  EXPECT_EQ(outcome(), "3..");
}

TEST_F(StackPasses, ALevelStaysIfOnePathLeavesAValueInIt) {
  const Register value = load(callee, 1);
  const Label skip = callee.new_label();
  callee.jump(Op::UnlessEqualFloat, skip, value, value);
  callee.emit(Op::Push, value);
  callee.bind(skip);
  call_with({});
  EXPECT_THAT(optimised(), Contains(Op::CloseStack));
  EXPECT_EQ(outcome(), "");
}

TEST_F(StackPasses, APopThatALoopReturnsToStays) {
  const Label again = callee.new_label();
  callee.bind(again);
  const Register value = pop_and_print(callee, Op::PopFloat);
  callee.jump(Op::IfGreaterFloatK, again, value, program.add_constant({.number = 1}));
  call_with({load(code, 1), load(code, 2), load(code, 3)});
  optimised();
  EXPECT_EQ(outcome(), "321");
}

TEST_F(StackPasses, RegistersStillSwapThroughTheStack) {
  call_with({});
  const std::array pair = {load(code, 1), load(code, 2)};
  for (const Op op : {Op::Push, Op::PopFloat, Op::Print}) {
    for (const Register reg : pair) code.emit(op, reg);
  }
  optimised();
  EXPECT_EQ(outcome(), "21");
}

TEST_F(StackPasses, ATextPoppedAsANumberStillFaults) {
  const Register text = code.add_register(Type::Box);
  code.emit(Op::LoadText, text, program.texts.intern("text"));
  pop_and_print(callee, Op::PopFloat);
  call_with({text});
  optimised();
  EXPECT_THROW(outcome(), Fault);
}

}  // namespace
}  // namespace polyrun::vm
