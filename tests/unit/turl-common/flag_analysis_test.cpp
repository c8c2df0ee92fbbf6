#include "flag_analysis.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <random>
#include <utility>

namespace polyrun::turl {

using bytecode::Op;

namespace {

/// A LoadInt's operand is thus also its value.
constexpr std::array<vm::Slot, 3> constants = {{{.integer = 0}, {.integer = 1}, {.integer = 2}}};

bytecode::Function function_of(std::uint32_t register_count,
                               std::vector<bytecode::Instruction> code) {
  code.push_back({Op::Halt});
  return {.registers = std::vector<bytecode::RegisterInfo>(register_count, {bytecode::Type::Int}),
          .code = std::move(code)};
}

bytecode::Function random_function(std::mt19937& random, std::uint32_t flag_count,
                                   std::uint32_t size) {
  const auto below = [&](std::uint32_t bound) {
    return static_cast<std::uint32_t>(random() % bound);
  };
  const std::uint32_t reach = 1 + below(size);
  std::vector<bytecode::Instruction> code;
  for (std::uint32_t index = 0; index < size; ++index) {
    const std::uint32_t kind = below(16);
    const std::uint32_t ahead = std::min(size, index + 1 + below(8));
    const std::uint32_t behind = index - std::min(index, below(reach));
    if (kind < 11) {
      code.push_back({kind < 7 ? Op::Expect : Op::LoadInt, below(flag_count), below(2)});
    } else if (kind < 15) {
      code.push_back({Op::IfEqualIntK, kind < 14 ? ahead : behind, flag_count});
    } else {
      code.push_back({Op::Jump, size < 100 && below(3) == 0 ? behind : ahead});
    }
  }
  return function_of(flag_count + 1, std::move(code));
}

enum class FailedCheck { EndsThePath, CountsAsPassed };

/// Which values `flag` can have before each instruction, found by walking every path.
std::vector<std::array<bool, 2>> possible_values(const bytecode::Function& function,
                                                 bytecode::Register flag, FailedCheck failed) {
  std::vector<std::array<bool, 2>> possible(function.code.size());
  std::vector<std::pair<std::uint32_t, std::uint32_t>> pending = {{0, 0}};
  while (!pending.empty()) {
    auto [index, value] = pending.back();
    pending.pop_back();
    if (std::exchange(possible[index][value], true)) continue;
    const bytecode::Instruction& instruction = function.code[index];
    if (info(instruction.op).flow == bytecode::Flow::Next && instruction.a == flag) {
      const bool fails = instruction.op == Op::Expect && value != instruction.b;
      if (fails && failed == FailedCheck::EndsThePath) continue;
      value = instruction.b;
    }
    if (has_target(instruction.op)) pending.emplace_back(instruction.a, value);
    if (info(instruction.op).flow != bytecode::Flow::Leave) pending.emplace_back(index + 1, value);
  }
  return possible;
}

/// No verdict may contradict a run, and none may be missing that plain data flow would reach.
void expect_sound_and_complete(const bytecode::Function& function,
                               std::span<const Verdict> verdicts, bytecode::Register flag) {
  const auto in_runs = possible_values(function, flag, FailedCheck::EndsThePath);
  const auto by_data_flow = possible_values(function, flag, FailedCheck::CountsAsPassed);
  for (std::size_t index = 0; index < verdicts.size(); ++index) {
    const bytecode::Instruction& check = function.code[index];
    const auto [clear, set] = by_data_flow[index];
    ASSERT_EQ(verdicts[index] == Verdict::Unreachable, !clear && !set) << index;
    if (check.op != Op::Expect || check.a != flag) continue;
    ASSERT_FALSE(verdicts[index] == Verdict::Passes && in_runs[index][check.b ^ 1]) << index;
    ASSERT_FALSE(verdicts[index] == Verdict::Fails && in_runs[index][check.b]) << index;
    ASSERT_FALSE(verdicts[index] == Verdict::Open && clear != set) << index;
  }
}

std::size_t unproven_checks(const bytecode::Function& function) {
  const std::vector<Verdict> verdicts = judge_flags(function, constants);
  std::size_t count = 0;
  for (std::size_t index = 0; index < verdicts.size(); ++index) {
    if (function.code[index].op == Op::Expect && verdicts[index] != Verdict::Passes) ++count;
  }
  return count;
}

TEST(FlagAnalysis, AgreesWithWalkingEveryPath) {
  std::mt19937 random(1);
  for (std::uint32_t round = 0; round < 3000; ++round) {
    // Now and then, more flags than one batch holds.
    const bytecode::Function function =
        round % 200 == 0 ? random_function(random, 150, 1500)
                         : random_function(random, 1 + round % 4, 5 + round % 50);
    const std::vector<Verdict> verdicts = judge_flags(function, constants);
    for (bytecode::Register flag = 0; flag < function.registers.size(); ++flag) {
      ASSERT_NO_FATAL_FAILURE(expect_sound_and_complete(function, verdicts, flag))
          << "round " << round;
    }
  }
}

TEST(FlagAnalysis, LeavesOtherRegistersAlone) {
  EXPECT_EQ(unproven_checks(function_of(1, {{Op::AddIntK, 0, 0, 1}, {Op::Expect, 0, 0}})), 1U);
  EXPECT_EQ(unproven_checks(function_of(1, {{Op::LoadInt, 0, 2}, {Op::Expect, 0, 0}})), 1U);
}

// These have too many flags and blocks for data flow over everything to fit in its budget.
constexpr std::uint32_t many = 30'000;

TEST(FlagAnalysis, ProvesFlagsSetOnceAndCheckedAllOverALoop) {
  std::vector<bytecode::Instruction> code;
  for (bytecode::Register flag = 0; flag < many; ++flag) code.push_back({Op::LoadInt, flag, 1});
  for (bytecode::Register flag = 0; flag < many; ++flag) {
    code.push_back({Op::Expect, flag, 1});
    code.push_back({Op::IfEqualIntK, many, many});
  }
  EXPECT_EQ(unproven_checks(function_of(many + 1, std::move(code))), 0U);
}

TEST(FlagAnalysis, ProvesCodeThatRunsFromBottomToTop) {
  std::vector<bytecode::Instruction> code = {{Op::Jump, 2 + 3 * (many - 1)}, {Op::Halt}};
  for (bytecode::Register flag = 0; flag < many; ++flag) {
    code.push_back({Op::Expect, flag, 0});
    code.push_back({Op::LoadInt, flag, 1});
    code.push_back({Op::Jump, flag == 0 ? 1 : 2 + 3 * (flag - 1)});
  }
  EXPECT_EQ(unproven_checks(function_of(many, std::move(code))), 0U);
}

TEST(FlagAnalysis, ProvesManyLoopsThatEachSetAndClearAFlag) {
  std::vector<bytecode::Instruction> code;
  for (bytecode::Register flag = 0; flag < many; ++flag) {
    code.push_back({Op::Expect, flag, 0});
    code.push_back({Op::LoadInt, flag, 1});
    code.push_back({Op::LoadInt, flag, 0});
    code.push_back({Op::IfEqualIntK, 4 * flag, many});
  }
  EXPECT_EQ(unproven_checks(function_of(many + 1, std::move(code))), 0U);
}

}  // namespace
}  // namespace polyrun::turl
