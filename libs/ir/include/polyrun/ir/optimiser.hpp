// The middle end. It lifts a program's bytecode to the SSA form, runs the passes, and lowers the
// result to bytecode again, so that both tiers gain from it.
#pragma once

#include <set>

#include "polyrun/core/runtime.hpp"
#include "polyrun/ir/graph.hpp"

namespace polyrun::ir {

/// Leaves alone a program without loops or calls, which is over before the passes would be. Time
/// and memory are bounded, so the functions of a huge program are optimised only in part.
void optimise(bytecode::Program& program, const Budget& budget);

/// Does what the run's options ask: it optimises, or not, or it writes the SSA form to the output.
/// Returns whether the program is still to be run. A debugged program is never optimised.
bool prepare(bytecode::Program& program, Runtime& runtime);

/// The passes for a graph from `lift_region`. With `refuted`, it may guess that floats are whole
/// and what shape a record has, except at those instructions.
void optimise_region(Graph& graph, const std::set<std::uint32_t>* refuted);

}  // namespace polyrun::ir
