// Compares the forecast for random functions over a few flags with a walk along every path.
#include "polyrun/ir/forecast.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <random>
#include <utility>

#include "polyrun/ir/lift.hpp"

namespace polyrun::bytecode {
namespace {

using ir::Forecast;

/// Sets, clears and checks flags, and branches on the register after them.
Function random_function(std::mt19937& random, std::uint32_t flag_count, std::uint32_t size) {
  const auto below = [&](std::uint32_t bound) {
    return static_cast<std::uint32_t>(random() % bound);
  };
  Function function = {.registers = std::vector<RegisterInfo>(flag_count + 1, {Type::Int})};
  const std::uint32_t reach = 1 + below(size);
  for (std::uint32_t index = 0; index < size; ++index) {
    const std::uint32_t kind = below(16);
    const std::uint32_t ahead = std::min(size, index + 1 + below(8));
    const std::uint32_t behind = index - std::min(index, below(reach));
    if (kind < 11) {
      function.code.push_back({kind < 7 ? Op::Expect : Op::LoadInt, below(flag_count), below(2)});
    } else if (kind < 15) {
      function.code.push_back({Op::IfEqualIntK, kind < 14 ? ahead : behind, flag_count});
    } else {
      function.code.push_back({Op::Jump, size < 100 && below(3) == 0 ? behind : ahead});
    }
  }
  function.code.push_back({Op::Halt});
  return function;
}

/// Which values `flag` can have before each instruction, if a failed check counts as passed.
std::vector<std::array<bool, 2>> possible_values(const Function& function, Register flag) {
  std::vector<std::array<bool, 2>> possible(function.code.size());
  std::vector<std::pair<std::uint32_t, std::uint32_t>> pending = {{0, 0}};
  while (!pending.empty()) {
    const std::uint32_t at = pending.back().first;
    std::uint32_t value = pending.back().second;
    pending.pop_back();
    if (std::exchange(possible[at][value], true)) continue;
    const Instruction& instruction = function.code[at];
    const bool settles = instruction.op == Op::Expect || instruction.op == Op::LoadInt;
    if (settles && instruction.a == flag) value = instruction.b;
    for_each_successor(function, at,
                       [&](std::uint32_t next) { pending.emplace_back(next, value); });
  }
  return possible;
}

std::vector<Forecast> by_walking_every_path(const Function& function) {
  std::vector<Forecast> expected(function.code.size(), Forecast::Open);
  for (Register flag = 0; flag < function.registers.size(); ++flag) {
    const auto possible = possible_values(function, flag);
    for (std::size_t at = 0; at < expected.size(); ++at) {
      const Instruction& check = function.code[at];
      if (!possible[at][0] && !possible[at][1]) {
        expected[at] = Forecast::Unreachable;
      } else if (check.op == Op::Expect && check.a == flag && !possible[at][check.b]) {
        expected[at] = Forecast::Fails;
      }
    }
  }
  return expected;
}

TEST(Forecast, AgreesWithWalkingEveryPath) {
  std::mt19937 random(1);
  // A LoadInt's operand is thus also its value.
  Program program = {.constants = {{.integer = 0}, {.integer = 1}}};
  for (std::uint32_t round = 0; round < 1000; ++round) {
    const bool is_large = round % 250 == 0;
    program.functions = {is_large ? random_function(random, 70, 400)
                                  : random_function(random, 1 + round % 4, 5 + round % 50)};
    const Function& function = program.functions[0];
    std::vector<Forecast> expected = by_walking_every_path(function);
    // A large tangle may need too many phis, and then no check is found to fail.
    if (is_large && !ir::lift(program, function)) {
      std::replace(expected.begin(), expected.end(), Forecast::Fails, Forecast::Open);
    }
    ASSERT_EQ(ir::forecast(program, function), expected) << "round " << round;
  }
}

}  // namespace
}  // namespace polyrun::bytecode
