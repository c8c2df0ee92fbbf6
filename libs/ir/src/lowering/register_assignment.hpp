// Gives each value a register of the bytecode. There is no limit to their number, but a frame is
// quicker to make the smaller it is, so values that are never live together share one.
#pragma once

#include <vector>

#include "polyrun/ir/analysis/liveness.hpp"

namespace polyrun::ir {

struct RegisterAssignment {
  /// The parameters and the observed registers keep their numbers.
  std::vector<bytecode::RegisterInfo> registers;
  /// By node.
  std::vector<Register> register_of;
};

RegisterAssignment assign_registers(const Graph& graph, const Liveness& liveness,
                                    const bytecode::Function& original);

}  // namespace polyrun::ir
