// The builder, the verifier and the disassembler.
#include <gtest/gtest.h>

#include <functional>

#include "polyrun/bytecode/disassembler.hpp"
#include "polyrun/bytecode/verifier.hpp"
#include "unit/bytecode/nested_division.hpp"
#include "unit/vm/rig.hpp"

namespace polyrun::vm {
namespace {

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

}  // namespace
}  // namespace polyrun::vm
