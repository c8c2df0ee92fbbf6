// What is certain of a function before it runs, for a checker to report.
#pragma once

#include <cstdint>
#include <vector>

#include "polyrun/bytecode/program.hpp"

namespace polyrun::ir {

enum class Forecast : std::uint8_t {
  Open,
  /// An Expect that fails whenever it is reached. What follows is judged as if it had passed.
  Fails,
  Unreachable,
};

/// One for each instruction. Every branch is taken to go both ways, since a test that happens to be
/// constant is no mistake. In a huge function, no Expect is found to fail.
std::vector<Forecast> forecast(bytecode::Program& program, const bytecode::Function& function);

}  // namespace polyrun::ir
