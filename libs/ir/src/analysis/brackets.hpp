// Stack levels and scopes are opened and closed like brackets. This finds what lies between one
// opening and its closings, so that a pass can see whether the pair is needed at all.
#pragma once

#include <optional>
#include <vector>

#include "polyrun/ir/graph.hpp"

namespace polyrun::ir {

struct Bracket {
  NodeId opening;
  /// The first `closing_op` on each path. Its immediate counts the brackets that it closes.
  std::vector<NodeId> closings;
  /// The nodes in between that have one of the effects asked for.
  std::vector<NodeId> inside;
};

/// Nothing if some path ends with the bracket still open, if the bracket can be entered from the
/// side, or if it is too long to be worth following.
std::optional<Bracket> find_bracket(const Graph& graph, NodeId opening, Op closing_op,
                                    effect::Set effects);

/// Removes the opening, and makes each closing close one less.
void remove_bracket(Graph& graph, const Bracket& bracket);

/// The nodes with this opcode, last first, so that an inner bracket comes before an outer one.
std::vector<NodeId> find_openings(const Graph& graph, Op opening_op);

}  // namespace polyrun::ir
