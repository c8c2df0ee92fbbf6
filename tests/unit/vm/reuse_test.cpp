// Machines that run more than once, and heaps that outlive them.
#include <gtest/gtest.h>

#include "polyrun/vm/session_heap.hpp"
#include "unit/vm/rig.hpp"

namespace polyrun::vm {
namespace {

class Reuse : public testing::TestWithParam<JitMode> {
 protected:
  /// Pushes member `x` of the record in cell `r`, which is key 0.
  static Program member_reader() {
    Program program;
    Builder code("main");
    const Register value = code.add_register(Type::Box);
    code.emit(Op::LoadCell, value, program.keys.intern("r"));
    code.emit(Op::GetMember, value, value, program.keys.intern("x"));
    code.emit(Op::Push, value);
    code.emit(Op::Halt);
    program.functions.push_back(std::move(code).finish());
    return program;
  }

  Box record_with(std::string_view name, double number) {
    const Box record = heap.record();
    heap.set_member(*record.as_record(), heap.intern_key(name), Box::number(number));
    return record;
  }

  Rig rig{GetParam()};
  SessionHeap session;
  Heap& heap = session.heap();
};

INSTANTIATE_TEST_SUITE_P(Both, Reuse, testing::Values(JitMode::Off, JitMode::On));

TEST_P(Reuse, AMachineRunsAgainAfterAFaultAndLeaksNothing) {
  // The heap numbers its names differently from the program.
  for (const char* name : {"a", "b", "x"}) heap.intern_key(name);
  {
    const SessionHeap::Lease lease(session, rig.budget);
    Machine machine = rig.load(member_reader(), heap);
    for (int round = 0; round < 3; ++round) {
      machine.cell(0) = record_with("b", round);
      EXPECT_THROW(machine.run(), Fault);
      machine.restart();
      machine.cell(0) = record_with("x", round);
      machine.run();
      ASSERT_EQ(machine.stack_level_size(), 1U);
      EXPECT_EQ(machine.stack().back().as_number(), round);
      machine.clear();
      machine.restart();
    }
  }
  EXPECT_EQ(session.bytes_held(), 0U);
}

TEST(SessionHeap, ARunPaysForOlderValuesOnlyIfItReadsThem) {
  SessionHeap session;
  Budget budget({.max_memory = 1000});
  Owned text(session.heap(), Box::null());
  {
    const SessionHeap::Lease lease(session, budget);
    text.get() = session.heap().repeat("x", 600);
  }
  EXPECT_EQ(budget.memory_left(), 1000U);
  EXPECT_GE(session.bytes_held(), 600U);

  SessionHeap::Lease lease(session, budget);
  session.heap().release(session.heap().repeat("y", 600));
  lease.count_all_held();
  EXPECT_THROW(session.heap().repeat("y", 600), Stop);
}

}  // namespace
}  // namespace polyrun::vm
