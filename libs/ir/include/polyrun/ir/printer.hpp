// The SSA form as text, for `--dump-ir` and the tests.
#pragma once

#include <string>

#include "polyrun/ir/graph.hpp"

namespace polyrun::ir {

/// A value is named by its type and a number: `i` for an integer, `f` for a float, `v` for an owned
/// box and `b` for a borrowed one. Constants are written out.
std::string print(const Graph& graph);

}  // namespace polyrun::ir
