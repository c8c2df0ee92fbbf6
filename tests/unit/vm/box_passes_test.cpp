// What the passes over boxes remove, and what they must leave.
#include <gmock/gmock.h>

#include "polyrun/vm/box_flow.hpp"
#include "polyrun/vm/passes.hpp"
#include "unit/vm/rig.hpp"

namespace polyrun::vm {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::Not;

class BoxPasses : public testing::Test {
 protected:
  /// Leaves a record with these members, each 7, in `first`.
  void make_record(std::initializer_list<std::string_view> members) {
    code.emit(Op::LoadFloat, number, program.add_constant({.number = 7}));
    code.emit(Op::NewRecord, first, 1);
    for (const std::string_view key : members) {
      code.emit(Op::AddMember, number, first, program.keys.intern(key));
    }
  }

  void print_member(Register record, std::string_view key) {
    code.emit(Op::GetMemberFloat, number, record, program.keys.intern(key));
    code.emit(Op::Print, number);
  }

  const Function& finish() {
    code.emit(Op::Halt);
    return program.functions.emplace_back(std::move(code).finish());
  }

  std::vector<Op> optimised() {
    finish();
    optimise(program);
    std::vector<Op> ops;
    for (const Instruction& instruction : program.functions[0].code) ops.push_back(instruction.op);
    return ops;
  }

  std::string printed() {
    Rig rig;
    rig.load(std::move(program)).run();
    return rig.printed();
  }

  Program program;
  Builder code{"main"};
  Register first = code.add_register(Type::Box);
  Register second = code.add_register(Type::Box);
  Register number = code.add_register(Type::Float);
  std::uint32_t text = program.texts.intern("text");
};

TEST_F(BoxPasses, FlowFollowsAValueRoundALoop) {
  const Label again = code.new_label();
  code.bind(again);
  code.emit(Op::Copy, second, first);
  code.emit(Op::LoadText, first, text);
  code.jump(Op::IfEqualFloat, again, number, number);
  code.emit(Op::LoadNull, first);
  const BoxFlow flow(finish());
  EXPECT_FALSE(flow.is_uncounted_before(0, second));
  EXPECT_TRUE(flow.is_uncounted_before(4, first));
  EXPECT_TRUE(flow.is_live_after(1, first));
  EXPECT_FALSE(flow.is_live_after(0, first));
}

TEST_F(BoxPasses, AValueIsMadeWhereItsLastCopyGoes) {
  code.emit(Op::LoadText, first, text);
  code.emit(Op::Copy, second, first);
  code.emit(Op::LoadNull, first);
  code.emit(Op::Print, second);
  code.emit(Op::LoadNull, second);
  EXPECT_THAT(optimised(), ElementsAre(Op::LoadText, Op::Print, Op::LoadNull, Op::Halt));
  EXPECT_EQ(printed(), "text");
}

TEST_F(BoxPasses, ANullThatIsReadIsLoaded) {
  code.emit(Op::LoadNull, first);
  code.emit(Op::Print, first);
  optimised();
  EXPECT_EQ(printed(), "null");
}

TEST_F(BoxPasses, ARecordThatIsOnlyReadIsNeverMade) {
  make_record({"x", "y"});
  code.emit(Op::Copy, second, first);
  print_member(second, "x");
  print_member(first, "y");
  EXPECT_THAT(optimised(), Not(Contains(Op::NewRecord)));
  EXPECT_EQ(printed(), "77");
}

TEST_F(BoxPasses, ARecordThatIsShownThroughACopyIsMade) {
  make_record({"x"});
  code.emit(Op::Copy, second, first);
  print_member(first, "x");
  code.emit(Op::Print, second);
  optimised();
  EXPECT_EQ(printed(), R"(7{"x": 7})");
}

TEST_F(BoxPasses, AMemberAddedLateShowsThroughACopy) {
  make_record({"x"});
  code.emit(Op::Copy, second, first);
  code.emit(Op::AddMember, number, first, program.keys.intern("y"));
  print_member(second, "y");
  EXPECT_THAT(optimised(), Contains(Op::NewRecord));
  EXPECT_EQ(printed(), "7");
}

TEST_F(BoxPasses, AMissingMemberStillFaults) {
  make_record({"x"});
  print_member(first, "y");
  optimised();
  EXPECT_THROW(printed(), Fault);
}

TEST_F(BoxPasses, ADissolvedRecordStillFreesWhatItReplaces) {
  code.emit(Op::LoadText, first, text);
  make_record({});
  EXPECT_THAT(optimised(), ElementsAre(Op::LoadText, Op::LoadFloat, Op::LoadNull, Op::Halt));
}

}  // namespace
}  // namespace polyrun::vm
