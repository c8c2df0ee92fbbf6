#include "pipeline.hpp"

#include <stdexcept>
#include <string>

#include "passes/passes.hpp"
#include "polyrun/ir/optimiser.hpp"
#include "polyrun/ir/verifier.hpp"

namespace polyrun::ir {

namespace {

#ifdef NDEBUG
constexpr bool is_checked_build = false;
#else
constexpr bool is_checked_build = true;
#endif

/// Each round can take apart one more level of records inside records.
constexpr int most_record_levels = 4;

void verify_after(const char* step, const Graph& graph) {
  if (!is_checked_build) return;
  if (const auto problem = find_malformation(graph)) {
    throw std::logic_error(std::string("malformed IR after ") + step + ": " + *problem);
  }
}

#define POLYRUN_RUN(pass) (pass(graph), verify_after(#pass, graph))

/// Until narrowing, any node may have to give a guard its state. After it, few need their own.
void drop_needless_states(Graph& graph) {
  for_each_node(graph, [](NodeId, Node& node) {
    // Comparing large values takes long enough for a time-out to strike.
    const bool may_not_finish =
        node.op == Op::Equal ||
        node.has_effect(effect::Faults | effect::Allocates | effect::Steps | effect::Prints);
    if (!may_not_finish) node.state.reset();
  });
}

}  // namespace

void clean_up(Graph& graph) {
  remove_unreachable_blocks(graph);
  verify_after("lifting or inlining", graph);
  POLYRUN_RUN(remove_dead_code);
  POLYRUN_RUN(propagate_constants);
  POLYRUN_RUN(simplify);
  POLYRUN_RUN(simplify_control_flow);
  POLYRUN_RUN(promote_stack);
  POLYRUN_RUN(simplify);
  POLYRUN_RUN(remove_dead_code);
  POLYRUN_RUN(simplify_control_flow);
}

void optimise_function(Graph& graph) {
  POLYRUN_RUN(promote_cells);
  for (int level = 0; level < most_record_levels; ++level) {
    const NodeId before = graph.node_count();
    POLYRUN_RUN(replace_records);
    if (graph.node_count() == before) break;
    POLYRUN_RUN(simplify);
    POLYRUN_RUN(simplify);
    POLYRUN_RUN(remove_dead_code);
  }
  POLYRUN_RUN(split_branches);
  POLYRUN_RUN(simplify);
  POLYRUN_RUN(thread_jumps);
  POLYRUN_RUN(number_values);
  POLYRUN_RUN(remove_checks);
  POLYRUN_RUN(remove_dead_code);
  POLYRUN_RUN(hoist_invariants);
}

void settle_ownership(Graph& graph) {
  POLYRUN_RUN(remove_reference_counts);
}

void optimise_region(Graph& graph, const std::set<std::uint32_t>* refuted) {
  verify_after("lifting", graph);
  POLYRUN_RUN(propagate_constants);
  POLYRUN_RUN(simplify);
  POLYRUN_RUN(simplify);
  if (refuted != nullptr) {
    narrow_floats(graph, *refuted);
    verify_after("narrow_floats", graph);
    guard_shapes(graph, *refuted);
    verify_after("guard_shapes", graph);
  }
  drop_needless_states(graph);
  POLYRUN_RUN(number_values);
  POLYRUN_RUN(remove_checks);
  POLYRUN_RUN(remove_dead_code);
  POLYRUN_RUN(hoist_invariants);
  POLYRUN_RUN(convert_branches);
}

#undef POLYRUN_RUN

}  // namespace polyrun::ir
