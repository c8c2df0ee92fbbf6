// What the passes over boxes remove, and what they must leave.
#include <gmock/gmock.h>

#include "polyrun/vm/box_flow.hpp"
#include "unit/vm/optimised_ops.hpp"
#include "unit/vm/rig.hpp"

namespace polyrun::vm {
namespace {

using testing::AnyOf;
using testing::Contains;
using testing::Each;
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

  template <typename Body>
  void run_twice(Body emit_body) {
    const Register passes = code.add_register(Type::Int);
    const Label again = code.new_label();
    code.bind(again);
    emit_body();
    code.emit(Op::AddIntK, passes, passes, 1);
    code.jump(Op::IfLessIntK, again, passes, 2);
  }

  const Function& finish() {
    code.emit(Op::Halt);
    return program.functions.emplace_back(std::move(code).finish());
  }

  std::vector<Op> optimised() {
    finish();
    return optimised_ops(program);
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

TEST_F(BoxPasses, KnownTextsAreJoinedBeforeTheRun) {
  code.emit(Op::LoadText, first, text);
  code.emit(Op::AddText, second, first, program.texts.intern("-"));
  code.emit(Op::Add, second, second, first);
  code.emit(Op::Print, second);
  EXPECT_THAT(optimised(), ElementsAre(Op::LoadText, Op::Print, Op::Halt));
  EXPECT_EQ(printed(), "text-text");
}

TEST_F(BoxPasses, ATextThatNeverChangesIsKnownInALoop) {
  code.emit(Op::LoadText, first, text);
  run_twice([&] {
    code.emit(Op::Add, second, first, first);
    code.emit(Op::Print, second);
  });
  EXPECT_THAT(optimised(), Each(Not(AnyOf(Op::Add, Op::AddText))));
  EXPECT_EQ(printed(), "texttexttexttext");
}

TEST_F(BoxPasses, ATextThatGrowsInALoopIsNotKnownThere) {
  code.emit(Op::LoadText, first, text);
  run_twice([&] { code.emit(Op::AddText, first, first, program.texts.intern("!")); });
  code.emit(Op::Print, first);
  optimised();
  EXPECT_EQ(printed(), "text!!");
}

TEST_F(BoxPasses, ATextThatAPathSkipsIsNotKnown) {
  const Label skipped = code.new_label();
  code.jump(Op::IfEqualFloat, skipped, number, number);
  code.emit(Op::LoadText, first, text);
  code.bind(skipped);
  code.emit(Op::Add, second, first, first);
  code.emit(Op::Print, second);
  optimised();
  EXPECT_EQ(printed(), "0");
}

TEST_F(BoxPasses, ALongTextIsLeftToTheRunAndItsLimits) {
  code.emit(Op::LoadText, first, text);
  for (int doubling = 0; doubling < 12; ++doubling) code.emit(Op::Add, first, first, first);
  code.emit(Op::Print, first);
  EXPECT_THAT(optimised(), Contains(Op::Add));
  EXPECT_EQ(printed().size(), 4U << 12);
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
