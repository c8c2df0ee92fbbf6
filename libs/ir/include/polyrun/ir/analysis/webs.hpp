// Coalescing: a web is a set of values that are never live together and had better share a
// register, such as a phi and its inputs. Each move between two of them then disappears.
#pragma once

#include <vector>

#include "polyrun/ir/analysis/liveness.hpp"

namespace polyrun::ir {

struct Web {
  /// All have one type, and are all borrowed or all not.
  std::vector<NodeId> values;
  LiveRange range;
};

/// Every value that is in a block is in exactly one of them.
std::vector<Web> find_webs(const Graph& graph, const Liveness& liveness);

}  // namespace polyrun::ir
