// Listings of what only happens on the way to native code, which `--dump-ir` does not show.
#include <gtest/gtest.h>

#include <set>
#include <string>
#include <utility>

#include "polyrun/bytecode/builder.hpp"
#include "polyrun/ir/lift.hpp"
#include "polyrun/ir/optimiser.hpp"
#include "polyrun/ir/printer.hpp"

namespace polyrun::bytecode {
namespace {

/// A function of one float, `x`.
class Region : public testing::Test {
 protected:
  std::uint32_t number(double value) { return program.add_constant({.number = value}); }

  /// Ends the function by returning `x`, and lifts the instructions before `end`.
  ir::Graph lift(ir::Entry entry = ir::Entry::Call, std::optional<std::uint32_t> end = {},
                 std::uint32_t start = 0) {
    code.set_result(Type::Float);
    code.emit(Op::Return, x);
    program.functions = {Function{.code = {{Op::Halt}}}, std::move(code).finish()};
    const auto size = static_cast<std::uint32_t>(program.functions[1].code.size());
    const std::vector<std::vector<Register>> owned = {{}, owned_boxes(program.functions[1])};
    return ir::lift_region(program, {1, 0, end.value_or(size), start}, entry, owned).value();
  }

  void read_members_of_a_point() {
    const Register point = code.add_parameter(Type::Box);
    const Register y = code.add_register(Type::Float);
    program.shapes = {{program.keys.intern("x"), program.keys.intern("y")}};
    code.emit(Op::GetMemberFloat, x, point, program.keys.intern("x"));
    code.emit(Op::GetMemberFloat, y, point, program.keys.intern("y"));
    code.emit(Op::AddFloat, x, x, y);
  }

  static std::string listing(const ir::Graph& graph) { return '\n' + ir::print(graph); }

  std::string optimised(const std::set<std::uint32_t>& refuted = {}) {
    ir::Graph graph = lift();
    ir::optimise_region(graph, &refuted);
    return listing(graph);
  }

  Program program;
  Builder code{"f"};
  Register x = code.add_parameter(Type::Float);
};

TEST_F(Region, CountsReferencesAsTheInterpreterWould) {
  const Register list = code.add_parameter(Type::Box);
  code.emit(Op::GetMember, list, list, program.keys.intern("next"));
  EXPECT_EQ(listing(lift()), R"(
block0:
  f0 = Parameter [0]
  v1 = Parameter [1]
  Jump -> block1
block1:
  v2 = GetMember [next] v1
  Retain v2
  Release v1
  Release v2
  Return f0
)");
}

TEST_F(Region, LoadsFromTheFrameAndPaysForAJumpBack) {
  const Label again = code.new_label();
  code.bind(again);
  code.emit(Op::MulFloatK, x, x, number(0.5));
  code.jump(Op::IfGreaterFloatK, again, x, number(1));
  EXPECT_EQ(listing(lift(ir::Entry::Frame)), R"(
block0:
  f0 = LoadRegister [0]
  Jump -> block1
block1: <- block0 block2
  f1 = Phi f0 f2
  f2 = MulFloat f1 0.5
  IfLessFloat 1 f2 -> block2 block3
block2:
  Step
  Jump -> block1
block3:
  Return f2
)");
}

TEST_F(Region, KnowsTheConstantsThatWereLoadedBeforeItsEntry) {
  const Register fixed = code.add_register(Type::Float);
  const Register changing = code.add_register(Type::Float);
  const Label again = code.new_label();
  code.emit(Op::LoadFloat, fixed, number(3));
  code.emit(Op::LoadFloat, changing, number(4));
  code.bind(again);
  code.emit(Op::MulFloat, changing, changing, fixed);
  code.jump(Op::IfLessFloat, again, changing, x);
  const std::string text = listing(lift(ir::Entry::Frame, {}, 2));
  EXPECT_NE(text.find("= LoadRegister [2]"), std::string::npos) << text;
  EXPECT_EQ(text.find("= LoadRegister [1]"), std::string::npos) << text;
  EXPECT_NE(text.find("MulFloat f2 3"), std::string::npos) << text;
}

TEST_F(Region, TestsAShapeOnceForAllItsMembers) {
  read_members_of_a_point();
  EXPECT_EQ(optimised(), R"(
block0:
  f0 = Parameter [0]
  v1 = Parameter [1]
  i2 = CheckShape [{x, y}] v1
  f3 = LoadMemberFloat [0] i2
  f4 = LoadMemberFloat [1] i2
  f5 = AddFloat f3 f4
  Return f5
)");
}

TEST_F(Region, GuessesNoShapeOnceOneGuessHasFailed) {
  read_members_of_a_point();
  EXPECT_EQ(optimised({1}).find("CheckShape"), std::string::npos);
}

TEST_F(Region, PicksTheGreaterWithoutABranch) {
  const Register other = code.add_parameter(Type::Float);
  const Label skip = code.new_label();
  code.jump(Op::UnlessLessFloat, skip, x, other);
  code.emit(Op::MoveFloat, x, other);
  code.bind(skip);
  const std::string text = optimised();
  EXPECT_EQ(text.find("IfLessFloat"), std::string::npos) << text;
  EXPECT_NE(text.find("f2 = MaxFloat f1 f0"), std::string::npos) << text;
}

TEST_F(Region, DividesWholeNumbersWithoutWaitingForTheRemainder) {
  const Register rest = code.add_register(Type::Float);
  code.emit(Op::ModFloatK, rest, x, number(10));
  code.emit(Op::SubFloat, x, x, rest);
  code.emit(Op::DivFloatK, x, x, number(10));
  EXPECT_EQ(optimised(), R"(
block0:
  f0 = Parameter [0]
  i1 = ToNatural f0
  i2 = DivInt i1 10
  f3 = IntToFloat i2
  Return f3
)");
}

TEST_F(Region, ExitsWhereItEnds) {
  code.emit(Op::MulFloat, x, x, x);
  code.emit(Op::Print, x);
  EXPECT_EQ(listing(lift(ir::Entry::Frame, 1)), R"(
block0:
  f0 = LoadRegister [0]
  Jump -> block1
block1:
  f1 = MulFloat f0 f0
  Jump -> block2
block2:
  Exit
)");
}

TEST_F(Region, CountsWithoutABranch) {
  const Register other = code.add_parameter(Type::Float);
  const Label skip = code.new_label();
  code.jump(Op::UnlessLessFloatK, skip, other, number(7));
  code.emit(Op::AddFloatK, x, x, number(2));
  code.bind(skip);
  const std::string text = optimised();
  EXPECT_EQ(text.find("IfLessFloat"), std::string::npos) << text;
  EXPECT_NE(text.find(R"(
  i2 = LessFloat f1 7
  i3 = MulInt i2 -2
  f4 = IntToFloat i3
  f5 = SubFloat f0 f4
)"),
            std::string::npos)
      << text;
}

TEST_F(Region, NarrowsARemainderAndWhatLeadsToIt) {
  code.emit(Op::MulFloatK, x, x, number(48271));
  code.emit(Op::ModFloatK, x, x, number(65537));
  EXPECT_EQ(optimised(), R"(
block0:
  f0 = Parameter [0]
  i1 = ToNatural f0
  i2 = MulInt i1 48271
  i3 = CheckNatural i2
  i4 = Remainder i3 65537
  f5 = IntToFloat i4
  Return f5
)");
}

TEST_F(Region, NarrowsAHalvingToAnExactQuotient) {
  code.emit(Op::MulFloatK, x, x, number(0.5));
  code.emit(Op::ModFloatK, x, x, number(10));
  EXPECT_EQ(optimised(), R"(
block0:
  f0 = Parameter [0]
  i1 = ToNatural f0
  i2 = ExactQuotient i1 2
  i3 = Remainder i2 10
  f4 = IntToFloat i3
  Return f4
)");
}

TEST_F(Region, KeepsALoopVariableAsAnInteger) {
  const Label again = code.new_label();
  code.bind(again);
  code.emit(Op::AddFloatK, x, x, number(3));
  code.emit(Op::ModFloatK, x, x, number(7));
  code.jump(Op::IfGreaterFloatK, again, x, number(0));
  EXPECT_EQ(optimised(), R"(
block0:
  f0 = Parameter [0]
  i1 = ToNatural f0
  Jump -> block1
block1: <- block0 block2
  i2 = Phi i1 i5
  i3 = AddInt i2 3
  i4 = CheckNatural i3
  i5 = Remainder i4 7
  IfLessInt 0 i5 -> block2 block3
block2:
  Step
  Jump -> block1
block3:
  f6 = IntToFloat i5
  Return f6
)");
}

TEST_F(Region, DoesNotNarrowWithoutARemainder) {
  code.emit(Op::MulFloatK, x, x, number(3));
  EXPECT_EQ(optimised(), R"(
block0:
  f0 = Parameter [0]
  f1 = MulFloat f0 3
  Return f1
)");
}

TEST_F(Region, DoesNotNarrowWhatAFractionFlowsInto) {
  code.emit(Op::AddFloatK, x, x, number(0.25));
  code.emit(Op::ModFloatK, x, x, number(7));
  EXPECT_EQ(optimised(), R"(
block0:
  f0 = Parameter [0]
  f1 = AddFloat f0 0.25
  f2 = ModFloat f1 7
  Return f2
)");
}

TEST_F(Region, DoesNotNarrowAgainWhereAGuardFailed) {
  code.emit(Op::ModFloatK, x, x, number(7));
  EXPECT_EQ(optimised({0}), R"(
block0:
  f0 = Parameter [0]
  f1 = ModFloat f0 7
  Return f1
)");
}

TEST_F(Region, DropsTheGuardOfAProductThatIsKnownToBeSmall) {
  code.emit(Op::ModFloatK, x, x, number(1000));
  code.emit(Op::MulFloat, x, x, x);
  code.emit(Op::ModFloatK, x, x, number(7));
  EXPECT_EQ(optimised(), R"(
block0:
  f0 = Parameter [0]
  i1 = ToNatural f0
  i2 = Remainder i1 1000
  i3 = MulInt i2 i2
  i4 = Remainder i3 7
  f5 = IntToFloat i4
  Return f5
)");
}

TEST_F(Region, KeepsTheGuardOfADifferenceThatMayBeNegative) {
  code.emit(Op::ModFloatK, x, x, number(1000));
  code.emit(Op::AddFloatK, x, x, number(-1));
  code.emit(Op::ModFloatK, x, x, number(7));
  EXPECT_EQ(optimised(), R"(
block0:
  f0 = Parameter [0]
  i1 = ToNatural f0
  i2 = Remainder i1 1000
  i3 = AddInt i2 -1
  i4 = CheckNatural i3
  i5 = Remainder i4 7
  f6 = IntToFloat i5
  Return f6
)");
}

}  // namespace
}  // namespace polyrun::bytecode
