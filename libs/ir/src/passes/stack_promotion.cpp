// Puts off each push for as long as nothing can see the stack. A pop that comes first then takes
// the value directly, and neither is left:
//
//   Push a; Push b; x = Pop; y = Pop; Push (x + y)      becomes      Push (b + a)
#include <algorithm>

#include "analysis/brackets.hpp"
#include "passes/passes.hpp"
#include "polyrun/ir/analysis/dominators.hpp"

namespace polyrun::ir {

namespace {

/// A push that is put off past a branch is made on both sides, so only a few are.
constexpr std::size_t most_deferred = 8;

bool pops(const Node& node) {
  return node.op == Op::Pop || node.op == Op::PopFloat;
}

/// A level that is only popped from stays empty, and the pops reach the level below it anyway.
void remove_empty_levels(Graph& graph) {
  for (const NodeId opening : find_openings(graph, Op::OpenStack)) {
    const auto level = find_bracket(graph, opening, Op::CloseStack, effect::UsesStack);
    if (level && std::all_of(level->inside.begin(), level->inside.end(),
                             [&](NodeId id) { return pops(graph[id]); })) {
      remove_bracket(graph, *level);
    }
  }
  graph.sweep();
}

class PushDeferral {
 public:
  explicit PushDeferral(Graph& graph)
      : graph_(graph), deferred_(graph.block_count()), begun_(graph.block_count()) {}

  void run() {
    for (const BlockId block : reverse_postorder(graph_)) {
      take_over_from_predecessors(block);
      begun_[block] = true;
      for (const NodeId id : std::vector(graph_.blocks[block].nodes)) visit(id, deferred_[block]);
    }
    graph_.sweep();
  }

 private:
  struct Push {
    NodeId value;
    Origin origin;
  };
  /// Bottom first.
  using Pushes = std::vector<Push>;

  /// Makes all but the top `keep` of the pushes.
  void flush(Pushes& pushes, NodeId before, std::size_t keep = 0) {
    for (; pushes.size() > keep; pushes.erase(pushes.begin())) {
      const NodeId push = graph_.insert_before(before, {Op::Push, {}, {pushes.front().value}});
      graph_[push].origin = pushes.front().origin;
    }
  }

  void take_over_from_predecessors(BlockId block) {
    const std::vector<BlockId>& sources = graph_.blocks[block].predecessors;
    if (sources.size() == 1) deferred_[block] = deferred_[sources.front()];
    if (sources.size() <= 1) return;

    // The way back round a loop has not been seen yet, and so counts as putting nothing off.
    std::size_t common = most_deferred;
    for (const BlockId source : sources) common = std::min(common, deferred_[source].size());
    for (const BlockId source : sources)
      flush(deferred_[source], graph_.terminator(source), common);
    for (std::size_t depth = 0; depth < common; ++depth) {
      const NodeId phi = graph_.add_phi(block, Type::Box);
      for (std::size_t i = 0; i < sources.size(); ++i) {
        graph_[phi].inputs[i] = deferred_[sources[i]][depth].value;
      }
      deferred_[block].push_back({phi, deferred_[sources.front()][depth].origin});
    }
  }

  void visit(NodeId id, Pushes& pushes) {
    const Node& node = graph_[id];
    if (node.op == Op::Push) {
      flush(pushes, id, most_deferred - 1);
      pushes.push_back({node.inputs[0], node.origin});
      graph_.remove(id);
    } else if (pops(node) && !pushes.empty()) {
      if (node.op == Op::Pop) {
        graph_.replace(id, pushes.back().value);
      } else {
        graph_.rewrite(id, Op::AsFloat, {pushes.back().value});
      }
      pushes.pop_back();
    } else if (node.has_effect(effect::UsesStack) || node.op == Op::Return || node.op == Op::Halt ||
               (node.op == Op::Jump && begun_[graph_.blocks[node.block].successors.front()])) {
      flush(pushes, id);
    }
  }

  Graph& graph_;
  /// By block: the pushes that are still put off at its end.
  std::vector<Pushes> deferred_;
  std::vector<bool> begun_;
};

}  // namespace

void promote_stack(Graph& graph) {
  remove_empty_levels(graph);
  bool has_push = false;
  bool has_pop = false;
  for_each_node(graph, [&](NodeId, const Node& node) {
    has_push |= node.op == Op::Push;
    has_pop |= pops(node);
  });
  if (!has_push || !has_pop) return;
  split_critical_edges(graph);
  PushDeferral(graph).run();
  remove_empty_levels(graph);
}

}  // namespace polyrun::ir
