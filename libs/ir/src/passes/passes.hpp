// The passes, one to a file. None changes a result, an error, a traceback or a count of steps. Each
// takes a well-formed graph and leaves one.
#pragma once

#include <set>
#include <span>

#include "polyrun/ir/graph.hpp"

namespace polyrun::ir {

/// Replaces each value that is always the same by that constant, and decides branches on them.
void propagate_constants(Graph& graph);
/// Rewrites single nodes by what their inputs are, such as a member of a record just made.
void simplify(Graph& graph);
/// Drops unreachable and empty blocks, and joins those that always follow one another.
void simplify_control_flow(Graph& graph);
/// Turns a branch on `a or b` into two branches, and likewise `a and b`.
void split_branches(Graph& graph);
/// Sends a path straight on, past a branch whose outcome that path decides.
void thread_jumps(Graph& graph);
void remove_dead_code(Graph& graph);
/// Global value numbering: what was computed on every path to a node is not computed again.
void number_values(Graph& graph);
/// Loop-invariant code motion.
void hoist_invariants(Graph& graph);
/// Takes values from pushes straight to pops, and drops stack levels that stay empty.
void promote_stack(Graph& graph);
/// Makes a block's inlined function read that block's members, instead of cells bound to them.
void promote_cells(Graph& graph);
/// Scalar replacement: a record that is passed round a loop or out of a branch becomes its members.
void replace_records(Graph& graph);
/// Drops the overflow checks and guards that the ranges of their inputs make needless.
void remove_checks(Graph& graph);
/// Finds the boxes that need no reference of their own, and marks them as borrowed.
void remove_reference_counts(Graph& graph);

/// Replaces a Call by a copy of `callee`, which must be another object than `graph`.
void inline_call(Graph& graph, NodeId call, const Graph& callee);

/// A graph that does what `call` does, and makes that call only if the callee would not return at
/// once. Nothing if it never does.
std::optional<Graph> extract_base_cases(const Graph& callee, const Node& call);
/// Replaces a Call by a copy of what `extract_base_cases` gave for it.
void inline_base_cases(Graph& graph, NodeId call, const Graph& base_cases);

/// Computes with integers where floats are likely to be whole, under guards. Only for a graph with
/// frame states. `refuted` has the instructions whose guards have failed before.
void narrow_floats(Graph& graph, const std::set<std::uint32_t>& refuted);

/// Reads members by position, under a guard on the record's shape. It takes what `narrow_floats`
/// takes.
void guard_shapes(Graph& graph, const std::set<std::uint32_t>& refuted);

/// Replaces a branch that only counts, or picks the greater or lesser of two floats, by arithmetic.
/// Only native code gains from that.
void convert_branches(Graph& graph);

/// The branch that is taken when `test` gives true, and the other way round.
std::optional<Op> branch_for(Op test);
std::optional<Op> test_for(Op branch);

// Steps that several passes share.
void remove_unreachable_blocks(Graph& graph);
/// Gives each edge from a branch to a join a block of its own.
void split_critical_edges(Graph& graph);
/// Adds an edge from `from` to `to`, on which the phis of `to` get what they get from `like`.
void add_edge_like(Graph& graph, BlockId from, BlockId to, BlockId like);
/// Makes the edge from `from` to `via` lead on to `to`, a successor of `via`, unless `from` has an
/// edge there already. Returns whether it did.
bool redirect_edge(Graph& graph, BlockId from, BlockId via, BlockId to);
/// Moves the newest blocks, from `first` on, to right after `anchor`.
void place_blocks_after(Graph& graph, BlockId anchor, BlockId first);

}  // namespace polyrun::ir
