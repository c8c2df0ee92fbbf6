// Decides Expect instructions without running them. A flag is a register of the main function that
// is only ever loaded with 0 or 1, such as the one that says whether a variable exists.
//
// Plain data flow costs flags times blocks, which is too much for a million of each. So dominators
// come first: in near-linear time they settle every check that follows one store or check on all
// paths, with no contrary store in reach. The rest get exact data flow, 64 flags at a time and only
// over the code that mentions them, until a budget in proportion to the function is spent.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "polyrun/bytecode/program.hpp"

namespace polyrun::turl {

enum class Verdict : std::uint8_t {
  /// Nothing is known, or the instruction is no Expect.
  Open,
  Passes,
  /// Fails whenever it is reached. What follows is judged as if it had passed.
  Fails,
  Unreachable,
};

/// One verdict for each instruction of `main`.
std::vector<Verdict> judge_flags(const bytecode::Function& main,
                                 std::span<const bytecode::Slot> constants);

}  // namespace polyrun::turl
