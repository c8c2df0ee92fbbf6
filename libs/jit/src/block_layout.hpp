// Where the code of each block goes. A jump that is taken costs more than one that is not, so the
// likely way should run straight on.
#pragma once

#include <vector>

#include "polyrun/ir/graph.hpp"

namespace polyrun::jit {

/// The graph's own order, but with the blocks that are guessed to be rare at the end.
std::vector<ir::BlockId> order_blocks(const ir::Graph& graph);

/// Loop rotation: the block is a loop's short test, which is repeated in place of a jump back to
/// it.
bool is_rotated(const ir::Graph& graph, ir::BlockId block);

/// Whether each pass of a loop but the first begins here.
bool starts_loop(const ir::Graph& graph, ir::BlockId block);

}  // namespace polyrun::jit
