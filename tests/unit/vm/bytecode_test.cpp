// The builder, the verifier, the disassembler and the inliner.
#include <gtest/gtest.h>

#include <functional>

#include "polyrun/bytecode/disassembler.hpp"
#include "polyrun/bytecode/verifier.hpp"
#include "polyrun/ir/optimiser.hpp"
#include "unit/vm/rig.hpp"

namespace polyrun::vm {
namespace {

/// Prints 12 / `divisor`, by way of two calls. Each site is ten times the depth of its function.
Program nested_division(std::int64_t divisor) {
  Program program;
  Builder main("main");
  const Register value = main.add_register(Type::Int);
  main.emit(Op::LoadInt, value, program.add_constant({divisor}));
  main.call(Op::Call, value, 1, {&value, 1});
  main.emit(Op::PrintInt, value);
  main.emit(Op::Halt);

  Builder outer("outer");
  const Register passed = outer.add_parameter(Type::Int);
  outer.set_result(Type::Int);
  outer.at(10);
  outer.call(Op::Call, passed, 2, {&passed, 1});
  outer.emit(Op::Return, passed);

  Builder inner("inner");
  const Register parameter = inner.add_parameter(Type::Int);
  const Register result = inner.add_register(Type::Int);
  inner.set_result(Type::Int);
  inner.at(20);
  inner.emit(Op::LoadInt, result, program.add_constant({12}));
  inner.emit(Op::DivInt, result, result, parameter);
  inner.emit(Op::Return, result);

  for (Builder* builder : {&main, &outer, &inner}) {
    program.functions.push_back(std::move(*builder).finish());
  }
  return program;
}

TEST(Verifier, RefusesEachKindOfMalformation) {
  const std::vector<std::function<void(Program&)>> damages = {
      [](Program& p) { p.functions.clear(); },
      [](Program& p) { p.functions[0].code.pop_back(); },
      [](Program& p) { p.functions[0].code[0].op = static_cast<Op>(255); },
      [](Program& p) { p.functions[0].code[0].a = 1; },
      [](Program& p) { p.functions[0].code[0].b = 2; },
      [](Program& p) { p.functions[0].code[1].b = 0; },
      [](Program& p) { p.functions[0].code[1].c = 1000; },
      [](Program& p) { p.functions[0].code[1].a = no_register; },
      [](Program& p) { p.functions[0].code[2].op = Op::Print; },
      [](Program& p) {
        p.functions[0].code[2] = {Op::PrintText, 0};
      },
      [](Program& p) {
        p.functions[0].code[2] = {Op::CheckCell, 0, 0};
      },
      [](Program& p) { p.functions[0].code[2] = {Op::ClearBytes}; },
      [](Program& p) {
        p.functions[0].code[2] = {Op::DivIntK, 0, 0, 0};
      },
      [](Program& p) {
        p.functions[0].code[3] = {Op::Jump, 4};
      },
      [](Program& p) {
        p.functions[0].code[3] = {Op::Return, no_register};
      },
      [](Program& p) { p.functions[1].code[1] = {Op::Halt}; },
      [](Program& p) { p.functions[2].parameter_count = 2; },
      [](Program& p) { p.functions[2].result = Type::Float; },
      [](Program& p) {
        p.callables.push_back({p.keys.intern("f"), 1});
      },
  };
  ASSERT_EQ(find_malformation(nested_division(1)), std::nullopt);
  for (std::size_t i = 0; i < damages.size(); ++i) {
    Program program = nested_division(1);
    damages[i](program);
    EXPECT_NE(find_malformation(program), std::nullopt) << "damage " << i;
    EXPECT_THROW(Rig().load(program), std::logic_error);
  }
}

TEST(Builder, ComputesIntoTheTargetOfAMoveUnlessThatIsStillNeeded) {
  for (const bool target_is_read : {false, true}) {
    Builder builder("main");
    const Register target = builder.add_register(Type::Int);
    const Register temporary = builder.add_register(Type::Int);
    builder.emit(Op::AddIntK, temporary, target, 1);
    if (target_is_read) builder.emit(Op::PrintInt, target);
    builder.move_last_use(target, temporary);
    const Function function = std::move(builder).finish();
    EXPECT_EQ(function.code.back().op, target_is_read ? Op::MoveInt : Op::AddIntK);
    EXPECT_EQ(function.code.back().a, target);
  }
}

TEST(Disassembler, ShowsEachSourceLineOnce) {
  Program program = nested_division(4);
  program.functions.resize(2);
  program.functions[1].code = {{Op::Return, 0, 0, 0, 10}};
  const auto source = std::make_shared<Source>("p", "first\n  second line\n");
  Rig rig;
  disassemble(
      program,
      [&](Site site) {
        return Location{source, {site, site}};
      },
      rig.output());
  EXPECT_EQ(rig.printed(),
            "function main(), 1 registers\n"
            "  ; p:1: first\n"
            "     0  LoadInt              i0 4\n"
            "     1  Call                 i0 outer (i0)\n"
            "     2  PrintInt             i0\n"
            "     3  Halt\n"
            "\n"
            "function outer(i0) -> i, 1 registers\n"
            "  ; p:2: second line\n"
            "     0  Return               i0\n");
}

Program inlined_division(std::int64_t divisor) {
  Program program = nested_division(divisor);
  ir::optimise(program, Budget({}));
  for (const Instruction& instruction : program.functions[0].code) {
    EXPECT_NE(instruction.op, Op::Call);
  }
  return program;
}

TEST(Inlining, KeepsResultsTracebacksStepsAndDepth) {
  for (const JitMode jit : {JitMode::Off, JitMode::On}) {
    Rig enough(jit, {.max_depth = 2, .max_steps = 2});
    enough.load(inlined_division(4)).run();
    EXPECT_EQ(enough.printed(), "3");

    Rig rig(jit);
    Machine failing = rig.load(inlined_division(0));
    EXPECT_THROW(failing.run(), Fault);
    EXPECT_EQ(failing.site(), 20U);
    EXPECT_EQ(failing.call_sites(), (std::vector<Site>{0, 10}));

    for (const Limits& limits : {Limits{.max_depth = 1}, Limits{.max_steps = 1}}) {
      Rig tight(jit, limits);
      Machine stopped = tight.load(inlined_division(4));
      EXPECT_THROW(stopped.run(), Stop);
      EXPECT_EQ(stopped.site(), 10U);
      EXPECT_EQ(stopped.call_sites(), std::vector<Site>{0});
    }
  }
}

/// Counts down from 3 by recursion, and divides by zero at the bottom.
Program failing_countdown() {
  Program program;
  Builder main("main");
  const Register value = main.add_register(Type::Int);
  main.emit(Op::LoadInt, value, program.add_constant({3}));
  main.call(Op::Call, value, 1, {&value, 1});
  main.emit(Op::Halt);

  Builder down("down");
  const Register count = down.add_parameter(Type::Int);
  const Label deeper = down.new_label();
  down.set_result(Type::Int);
  down.at(10);
  down.jump(Op::UnlessEqualIntK, deeper, count, 0);
  down.emit(Op::DivInt, count, count, count);
  down.emit(Op::Return, count);
  down.bind(deeper);
  down.at(20);
  down.emit(Op::AddIntK, count, count, static_cast<std::uint32_t>(-1));
  down.call(Op::Call, count, 1, {&count, 1});
  down.emit(Op::Return, count);

  program.functions = {std::move(main).finish(), std::move(down).finish()};
  ir::optimise(program, Budget({}));
  return program;
}

TEST(Inlining, AnInlinedRecursionIsStillACall) {
  ASSERT_EQ(failing_countdown().functions[1].inlined.size(), 1U);
  for (const JitMode jit : {JitMode::Off, JitMode::On}) {
    Rig enough(jit, {.max_depth = 4, .max_steps = 4});
    Machine failing = enough.load(failing_countdown());
    EXPECT_THROW(failing.run(), Fault);
    EXPECT_EQ(failing.site(), 10U);
    EXPECT_EQ(failing.call_sites(), (std::vector<Site>{0, 20, 20, 20}));
    EXPECT_THROW(Rig(jit, {.max_depth = 3}).load(failing_countdown()).run(), Stop);
    EXPECT_THROW(Rig(jit, {.max_steps = 3}).load(failing_countdown()).run(), Stop);
  }
}

}  // namespace
}  // namespace polyrun::vm
