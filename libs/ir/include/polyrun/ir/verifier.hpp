// Checks what every pass takes on trust, and must leave true.
#pragma once

#include <optional>
#include <string>

#include "polyrun/ir/graph.hpp"

namespace polyrun::ir {

/// The first thing wrong with `graph`, if anything is.
std::optional<std::string> find_malformation(const Graph& graph);

}  // namespace polyrun::ir
