// The order in which the passes run over one function.
#pragma once

#include "polyrun/ir/graph.hpp"

namespace polyrun::ir {

/// The cheap passes, which leave a graph about as small as it will get.
void clean_up(Graph& graph);
/// For after inlining.
void optimise_function(Graph& graph);
/// The last pass before lowering. A graph can no longer be inlined after it.
void settle_ownership(Graph& graph);

}  // namespace polyrun::ir
