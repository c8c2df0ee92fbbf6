// Sparse conditional constant propagation, after Wegman and Zadeck (1991). It starts from the hope
// that every value is constant and every block unreachable, and gives up only what it must. So it
// sees that a flag which is set before a loop, and set again inside it, is always set.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "polyrun/ir/graph.hpp"

namespace polyrun::ir {

/// The constant that an operation gives for these constant inputs, if that is known and it cannot
/// fault. A branch gives the integer 1 if its test holds, and else 0.
std::optional<NodeId> fold(Graph& graph, const Node& node, std::span<const NodeId> constants);

enum class Branches : std::uint8_t { Folded, BothWays };

/// By node: the constant that it always gives, as in `fold`, or `no_node`.
std::vector<NodeId> find_constants(Graph& graph, Branches branches);

}  // namespace polyrun::ir
