// Instruction selection: which opcode a node becomes, given which of its inputs are constants.
#pragma once

#include <optional>

#include "polyrun/ir/graph.hpp"

namespace polyrun::ir {

struct Selection {
  bytecode::Op op;
  /// The input that the instruction holds as a constant, if any. It is then the last operand.
  std::optional<std::size_t> absorbed;
};

/// For an operation. A branch is selected to jump when its test holds.
Selection select(const Graph& graph, const Node& node);

/// Gives each constant that an instruction needs in a register a Copy node.
void materialise_constants(Graph& graph);

}  // namespace polyrun::ir
