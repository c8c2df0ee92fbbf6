// An inlined call must look like a real one to whoever runs the program.
#include <gtest/gtest.h>

#include "polyrun/ir/optimiser.hpp"
#include "unit/bytecode/nested_division.hpp"
#include "unit/vm/rig.hpp"

namespace polyrun::vm {
namespace {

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
