// From bytecode to the SSA form.
#pragma once

#include <optional>
#include <span>

#include "polyrun/ir/graph.hpp"

namespace polyrun::ir {

/// Lifts a whole function for the optimiser. Copies vanish, and references are not counted: a Keep
/// marks where the program lets go of a value. Nothing if it would need too many phis.
std::optional<Graph> lift(bytecode::Program& program, const bytecode::Function& function);

/// The instructions [begin, end) of a function, and the one at which control comes in.
struct Region {
  std::uint32_t function;
  std::uint32_t begin;
  std::uint32_t end;
  std::uint32_t entry;
};

/// Whether native code is called with arguments, or takes over a frame of the interpreter.
enum class Entry : std::uint8_t { Call, Frame };

/// Lifts a region for native code, which must do all that the interpreter would. So references are
/// counted by Retain and Release, steps by Step and EnterCall, and each node that might not finish
/// has a frame state. `owned_boxes` has those of every function. Nothing if the graph would be too
/// large.
std::optional<Graph> lift_region(bytecode::Program& program, Region region, Entry entry,
                                 std::span<const std::vector<Register>> owned_boxes);

}  // namespace polyrun::ir
