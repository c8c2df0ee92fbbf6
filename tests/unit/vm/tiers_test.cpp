// The fast paths that are cleverest, in both tiers, against what C++ itself computes.
#include <gtest/gtest.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <fstream>
#include <future>
#include <limits>
#include <random>

#include "polyrun/bytecode/arithmetic.hpp"
#include "unit/vm/rig.hpp"

namespace polyrun::vm {
namespace {

constexpr std::int64_t least = std::numeric_limits<std::int64_t>::min();
constexpr std::int64_t greatest = std::numeric_limits<std::int64_t>::max();

class Tiers : public testing::TestWithParam<JitMode> {
 protected:
  /// A register that the test can read afterwards.
  Register result(Type type) { return code.add_register(type, true); }

  Register load(double number) {
    const Register reg = code.add_register(Type::Float);
    code.emit(Op::LoadFloat, reg, program.add_constant({.number = number}));
    return reg;
  }

  Register load(std::int64_t integer) {
    const Register reg = code.add_register(Type::Int);
    code.emit(Op::LoadInt, reg, program.add_constant({integer}));
    return reg;
  }

  Machine finish(Rig& on) {
    code.emit(Op::Halt);
    program.functions.push_back(std::move(code).finish());
    return on.load(std::move(program));
  }

  Rig rig{GetParam()};
  Program program;
  Builder code{"main"};
  std::mt19937_64 random{2024};
};

INSTANTIATE_TEST_SUITE_P(Both, Tiers, testing::Values(JitMode::Off, JitMode::On));

TEST_P(Tiers, RemainderIsFmodToTheBit) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  struct Case {
    double dividend;
    double divisor;
    Register result;
  };
  std::vector<Case> cases;
  for (const double divisor : {1.0, 2.0, 3.0, 10.0, 49.0, 1000003.0, 0x1p32, 0x1p51 - 1, 0x1p53,
                               0x1p63, 0.1, 2.5, 0.0, -0.0, -3.0, infinity, std::nan("")}) {
    std::vector<double> sizes = {0, 5e-324, 0.5, 0x1p51, 0x1p53, 0x1p63, 1e300, infinity, NAN};
    for (int bits = 1; bits < 64; ++bits) {
      const double multiple = static_cast<double>(random() >> bits) * divisor;
      sizes.insert(sizes.end(), {multiple, multiple - 1, std::nextafter(multiple, 0),
                                 static_cast<double>(random() >> bits) / 8});
    }
    for (const double size : sizes) {
      for (const double dividend : {size, -size}) {
        cases.push_back({dividend, divisor, result(Type::Float)});
        code.emit(Op::ModFloat, cases.back().result, load(dividend), load(divisor));
        if (!Divisor::suits(divisor)) continue;
        cases.push_back({dividend, divisor, result(Type::Float)});
        code.emit(Op::ModFloatK, cases.back().result, load(dividend),
                  program.add_constant({.number = divisor}));
      }
    }
  }
  Machine machine = finish(rig);
  machine.run();
  for (const auto& [dividend, divisor, reg] : cases) {
    const double expected = std::fmod(dividend, divisor);
    const Slot actual = machine.main_register(reg);
    ASSERT_TRUE(std::isnan(expected) ? std::isnan(actual.number) && actual.box.is_number()
                                     : actual.integer == std::bit_cast<std::int64_t>(expected))
        << std::hexfloat << dividend << " % " << divisor << " gave " << actual.number;
  }
}

TEST_P(Tiers, DivisionTruncatesForEveryDividend) {
  std::vector<std::pair<std::int64_t, Register>> expected;
  for (const std::int64_t divisor : {2, 3, 7, 10, 1024, 1025, 1'000'003, 2'147'483'647}) {
    std::vector<std::int64_t> dividends = {0, 1, -1, least, least + 1, greatest};
    for (int bits = 1; bits < 64; ++bits) {
      const auto multiple = static_cast<std::int64_t>(random() >> bits) / divisor * divisor;
      dividends.insert(dividends.end(), {multiple, multiple - 1, -multiple, 1 - multiple});
    }
    for (const std::int64_t dividend : dividends) {
      expected.emplace_back(dividend / divisor, result(Type::Int));
      code.emit(Op::DivIntK, expected.back().second, load(dividend),
                static_cast<std::uint32_t>(divisor));
      for (const std::int64_t variable : {divisor, -divisor, divisor << 20}) {
        expected.emplace_back(dividend / variable, result(Type::Int));
        code.emit(Op::DivInt, expected.back().second, load(dividend), load(variable));
      }
    }
  }
  Machine machine = finish(rig);
  machine.run();
  for (const auto& [quotient, reg] : expected) {
    ASSERT_EQ(machine.main_register(reg).integer, quotient);
  }
}

TEST_P(Tiers, TextsCompareByTheirBytes) {
  const std::vector<std::string> texts = {"",
                                          "a",
                                          "b",
                                          "ab",
                                          "ç",
                                          "abcdefg",
                                          "abcdefgh",
                                          "abcdefgi",
                                          "abcdefghi",
                                          "abcdefghj",
                                          std::string(31, 'a') + "b",
                                          std::string(32, 'a'),
                                          std::string(32, 'a') + "b",
                                          std::string(33, 'a'),
                                          std::string("a\0", 2)};
  struct Case {
    int order;
    Register compared;
    Register equal;
    Register equal_to_literal;
  };
  std::vector<Case> cases;
  const Register left = code.add_register(Type::Box);
  const Register right = code.add_register(Type::Box);
  const Register longer = code.add_register(Type::Box);
  for (const std::string& one : texts) {
    for (const std::string& other : texts) {
      // A copy, with other bytes right after its end.
      code.emit(Op::LoadText, left, program.texts.intern(""));
      code.emit(Op::AddText, left, left, program.texts.intern(one));
      code.emit(Op::AddText, longer, left, program.texts.intern("~"));
      code.emit(Op::LoadText, right, program.texts.intern(other));
      cases.push_back({std::clamp(one.compare(other), -1, 1), result(Type::Int), result(Type::Int),
                       result(Type::Int)});
      code.emit(Op::CompareText, cases.back().compared, left, right);
      code.emit(Op::Equal, cases.back().equal, left, right);
      code.emit(Op::EqualText, cases.back().equal_to_literal, left, program.texts.intern(other));
    }
  }
  Machine machine = finish(rig);
  machine.run();
  for (const Case& each : cases) {
    EXPECT_EQ(machine.main_register(each.compared).integer, each.order);
    EXPECT_EQ(machine.main_register(each.equal).integer, each.order == 0);
    EXPECT_EQ(machine.main_register(each.equal_to_literal).integer, each.order == 0);
  }
}

TEST_P(Tiers, ValuesOfUnlikeTypesDiffer) {
  std::vector<Register> boxes(5);
  for (Register& box : boxes) box = code.add_register(Type::Box);
  const std::uint32_t empty = program.texts.intern("");
  code.emit(Op::LoadNull, boxes[0]);
  code.emit(Op::LoadText, boxes[1], empty);
  code.emit(Op::BoxBool, boxes[2], load(std::int64_t{0}));
  code.emit(Op::Copy, boxes[3], load(0.0));
  code.emit(Op::NewRecord, boxes[4], 0);
  std::vector<std::pair<bool, Register>> expected;
  const auto expect = [&](bool truth, Op op, Register b, std::uint32_t c) {
    expected.emplace_back(truth, result(Type::Int));
    code.emit(op, expected.back().second, b, c);
  };
  for (const Register box : boxes) {
    expect(box == boxes[0], Op::IsNull, box, 0);
    expect(box == boxes[1], Op::EqualText, box, empty);
    for (const Register other : boxes) expect(box == other, Op::Equal, box, other);
  }
  Machine machine = finish(rig);
  machine.run();
  for (const auto& [truth, reg] : expected) EXPECT_EQ(machine.main_register(reg).integer, truth);
}

TEST_P(Tiers, ABranchOnAFreshTruthGoesTheRightWayAndKeepsIt) {
  // Two texts that begin alike leave the fast path.
  const std::vector<std::string> texts = {"a", "b", "a long text 1", "a long text 2"};
  std::vector<Register> values = {load(1.0), load(2.0), load(std::nan(""))};
  const Register not_a_number = values.back();
  for (const std::string& text : texts) {
    values.push_back(code.add_register(Type::Box));
    code.emit(Op::LoadText, values.back(), program.texts.intern(text));
  }
  const Register truth = code.add_register(Type::Int);
  std::string expected;
  const auto branch_on_equality = [&](Register left, Register right, Op branch, unsigned operand) {
    const bool is_equal = left == right && left != not_a_number;
    const Label skip = code.new_label();
    code.emit(Op::Equal, truth, left, right);
    code.jump(branch, skip, truth, operand);
    code.emit(Op::PrintInt, truth);
    code.bind(skip);
    code.emit(Op::PrintText, program.texts.intern(","));
    const bool skips = (unsigned{is_equal} == operand) == (branch == Op::IfEqualIntK);
    expected += (skips ? "" : std::to_string(int{is_equal})) + ",";
  };
  for (const Register left : values) {
    for (const Register right : values) {
      for (const unsigned operand : {0U, 1U, 2U}) {
        branch_on_equality(left, right, Op::IfEqualIntK, operand);
        branch_on_equality(left, right, Op::UnlessEqualIntK, operand);
      }
    }
  }
  finish(rig).run();
  EXPECT_EQ(rig.printed(), expected);
}

TEST_P(Tiers, OverflowLeavesTheTargetAsItWas) {
  const Register counter = result(Type::Int);
  code.emit(Op::LoadInt, counter, program.add_constant({greatest - 100'000}));
  const Label again = code.new_label();
  code.bind(again);
  code.emit(Op::AddIntK, counter, counter, 1);
  code.jump(Op::Jump, again);
  Machine machine = finish(rig);
  EXPECT_THROW(machine.run(), Fault);
  EXPECT_EQ(machine.main_register(counter).integer, greatest);
}

TEST_P(Tiers, ALoopLongerThanOneCompiledPartTakesExactlyItsSteps) {
  const Register sum = result(Type::Int);
  const Label again = code.new_label();
  code.bind(again);
  for (int i = 0; i < 10'000; ++i) code.emit(Op::AddIntK, sum, sum, 1);
  code.jump(Op::Jump, again);
  Rig limited(GetParam(), {.max_steps = 5});
  Machine machine = finish(limited);
  EXPECT_THROW(machine.run(), Stop);
  EXPECT_EQ(machine.main_register(sum).integer, 60'000);
}

TEST_P(Tiers, NoMemoryIsWritableAndExecutable) {
  Machine machine = finish(rig);
  machine.run();
  std::ifstream maps("/proc/self/maps");
  ASSERT_TRUE(maps);
  for (std::string line; std::getline(maps, line);) {
    EXPECT_EQ(line.find(" rwx"), std::string::npos) << line;
  }
}

/// What was compiled while counting down from `passes`.
std::vector<std::string> compiled_in_loop(JitMode jit, std::int64_t passes) {
  Program program;
  Builder code("main");
  const Register counter = code.add_register(Type::Int);
  const Label again = code.new_label();
  code.emit(Op::LoadInt, counter, program.add_constant({passes}));
  code.bind(again);
  code.emit(Op::AddIntK, counter, counter, static_cast<std::uint32_t>(-1));
  code.jump(Op::IfGreaterIntK, again, counter, 0);
  code.emit(Op::Halt);
  program.functions.push_back(std::move(code).finish());
  Rig rig(jit);
  rig.load(std::move(program)).run();
  return rig.log;
}

TEST(Tiering, CompilesWhatEachModeAsksFor) {
  const std::vector<std::string> nothing;
  const std::vector<std::string> everything = {"compiled instructions 0 to 3 of `main`"};
  EXPECT_EQ(compiled_in_loop(JitMode::Off, 1'000'000), nothing);
  EXPECT_EQ(compiled_in_loop(JitMode::Auto, 1000), nothing);
  EXPECT_EQ(compiled_in_loop(JitMode::Auto, 1'000'000), POLYRUN_HAS_JIT ? everything : nothing);
  EXPECT_EQ(compiled_in_loop(JitMode::On, 1), POLYRUN_HAS_JIT ? everything : nothing);
}

/// Makes mprotect refuse PROT_EXEC in this thread, as a hardened system does.
bool forbid_executable_memory() {
  auto rules = std::to_array<sock_filter>({
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr)),
      BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_mprotect, 0, 3),
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, args[2])),
      BPF_JUMP(BPF_JMP | BPF_JSET | BPF_K, PROT_EXEC, 0, 1),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EACCES),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
  });
  const sock_fprog filter = {static_cast<unsigned short>(rules.size()), rules.data()};
  return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
         prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) == 0;
}

TEST(Tiering, InterpretsWhereExecutableMemoryIsRefused) {
  const auto log = std::async(std::launch::async, [] {
                     return forbid_executable_memory()
                                ? std::optional(compiled_in_loop(JitMode::On, 1'000'000))
                                : std::nullopt;
                   }).get();
  if (!log) GTEST_SKIP() << "this system has no seccomp filters";
  EXPECT_EQ(*log, std::vector<std::string>());
}

}  // namespace
}  // namespace polyrun::vm
