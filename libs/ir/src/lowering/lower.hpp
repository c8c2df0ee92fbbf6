// From the SSA form back to bytecode. Phis become moves on the edges into their block. An owned box
// is cleared where its value dies, unless the reference can be handed on there.
#pragma once

#include <span>

#include "polyrun/ir/graph.hpp"

namespace polyrun::ir {

/// `original` is the function that was lifted. `owned_parameters` has a mask for each function of
/// the program: the arguments that it keeps a reference to.
bytecode::Function lower(Graph& graph, const bytecode::Function& original,
                         std::span<const std::uint32_t> owned_parameters);

}  // namespace polyrun::ir
