// What the passes leave of a program, in a form that matchers can read.
#pragma once

#include <vector>

#include "polyrun/vm/passes.hpp"

namespace polyrun::vm {

/// Optimises the program in place, and returns its main function's operations.
inline std::vector<Op> optimised_ops(Program& program) {
  optimise(program);
  std::vector<Op> ops;
  for (const Instruction& instruction : program.functions[0].code) ops.push_back(instruction.op);
  return ops;
}

}  // namespace polyrun::vm
