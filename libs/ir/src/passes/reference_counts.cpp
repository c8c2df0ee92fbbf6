// Removal of reference counting. A finished record never changes, so its members live as long as it
// does, and a walk along a list needs no count while something holds the list's head.
//
// Each box gets an anchor, the owned value that keeps it alive. A box whose anchor is live wherever
// the box is can be borrowed. Any other box is owned, and is an anchor in its turn.
#include <algorithm>
#include <utility>

#include "passes/passes.hpp"
#include "polyrun/ir/analysis/dominators.hpp"
#include "polyrun/ir/analysis/liveness.hpp"

namespace polyrun::ir {

namespace {

/// The caller's reference serves a parameter that lives to the end. One that dies before the
/// function has done allocating is owned, so that its memory is free from then on.
void find_borrowed_parameters(Graph& graph) {
  std::optional<Liveness> liveness;
  for (const NodeId id : graph.blocks[entry_block].nodes) {
    if (graph[id].op != Op::Parameter || graph[id].type != Type::Box) continue;
    if (!liveness) liveness.emplace(graph);
    graph[id].borrowed = true;
    for_each_node(graph, [&](NodeId other, const Node& node) {
      if (node.has_effect(effect::Allocates) && !liveness->outlives(id, other)) {
        graph[id].borrowed = false;
      }
    });
  }
}

/// If nothing is allocated between a value's use in building something and its Keep, nobody can
/// tell when it goes. Without the Keep, the new value can take its reference, or grow in its place.
void remove_keeps_after_building(Graph& graph) {
  for (const Block& block : graph.blocks) {
    std::span<const NodeId> just_used;
    for (const NodeId id : block.nodes) {
      const Node& node = graph[id];
      if (node.op == Op::Keep &&
          std::count(just_used.begin(), just_used.end(), node.inputs[0]) > 0) {
        graph.remove(id);
      } else if (node.has_effect(effect::Allocates)) {
        just_used = node.op == Op::Call ? std::span<const NodeId>() : node.inputs;
      }
    }
  }
}

class Borrowing {
 public:
  explicit Borrowing(Graph& graph)
      : graph_(graph), dominators_(graph), anchors_(graph.node_count()) {
    for_each_node(graph, [&](NodeId id, Node& node) {
      if (node.type != Type::Box || node.op == Op::Parameter) return;
      node.borrowed = node.op == Op::Phi || node.has_effect(effect::Lends);
      if (node.borrowed) hopefuls_.push_back(id);
    });
  }

  void run() {
    find_anchors();
    for_each_node(graph_, [&](NodeId id, const Node& node) {
      if (node.op == Op::Keep && !is_owned(node.inputs[0])) graph_.remove(id);
    });
    graph_.sweep();
    if (hopefuls_.empty()) return;

    const Liveness liveness(graph_);
    std::array<LiveRange, memories.size()> writes;
    for_each_node(graph_, [&](NodeId id, const Node& node) {
      for (std::size_t i = 0; i < memories.size(); ++i) {
        const Position at = liveness.position(id);
        if (node.has_effect(memories[i].write)) writes[i].add({at, at + 1});
      }
    });
    const auto is_unsafe = [&](NodeId id) {
      bool may_be_overwritten = false;
      for (std::size_t i = 0; i < memories.size(); ++i) {
        may_be_overwritten |=
            (anchors_[id].reads & memories[i].read) != 0 && writes[i].overlaps(liveness.range(id));
      }
      return may_be_overwritten || !is_outlived_by_owner(id, liveness);
    };
    for (int round = 0; give_up_on(is_unsafe); ++round) {
      if (round == most_rounds) give_up_on([](NodeId) { return true; });
      find_anchors();
    }
  }

 private:
  static constexpr int most_rounds = 8;

  /// With neither part, the value is a constant or the caller's, and lasts for the whole call.
  struct Anchor {
    NodeId owner = no_node;
    /// It may also be held by this memory, for as long as that is not written.
    effect::Set reads = effect::Pure;
    friend bool operator==(Anchor, Anchor) = default;
  };

  bool is_owned(NodeId id) const {
    return graph_[id].type == Type::Box && !graph_[id].borrowed && !graph_[id].is_constant();
  }

  template <typename Predicate>
  bool give_up_on(Predicate predicate) {
    const std::size_t count = std::erase_if(hopefuls_, [&](NodeId id) {
      if (predicate(id)) graph_[id].borrowed = false;
      return !graph_[id].borrowed;
    });
    return count != 0;
  }

  /// Returns false if the node's inputs have different owners.
  bool join_anchors(NodeId id, bool& changed) {
    Anchor joined = anchors_[id];
    joined.reads |= graph_[id].effects & effect::Reads;
    for (const NodeId input : graph_[id].inputs) {
      const Anchor part = is_owned(input) ? Anchor{input} : anchors_[input];
      if (part.owner != no_node && joined.owner != no_node && part.owner != joined.owner)
        return false;
      joined = {std::min(joined.owner, part.owner), joined.reads | part.reads};
    }
    changed |= std::exchange(anchors_[id], joined) != joined;
    // An owner that is made anew on the way round a loop is another value than the one it was.
    if (graph_[id].op != Op::Phi || joined.owner == no_node) return true;
    const BlockId made_in = graph_[joined.owner].block;
    return made_in != graph_[id].block && dominators_.dominates(made_in, graph_[id].block);
  }

  void find_anchors() {
    for (bool restart = true; std::exchange(restart, false);) {
      for (const NodeId id : hopefuls_) anchors_[id] = {};
      for (bool changed = true; std::exchange(changed, false) && !restart;) {
        restart = give_up_on(
            [&](NodeId id) { return !join_anchors(id, changed) && graph_[id].op == Op::Phi; });
      }
    }
  }

  /// The owner must also survive the value's last use, which could otherwise take its reference.
  bool is_outlived_by_owner(NodeId id, const Liveness& liveness) const {
    const NodeId owner = anchors_[id].owner;
    if (owner == no_node) return true;
    const auto& intervals = liveness.range(id).intervals();
    return std::all_of(intervals.begin(), intervals.end(), [&](LiveRange::Interval interval) {
      // A last use ends an interval at an odd position, and a block's end at an even one.
      return liveness.range(owner).covers({interval.begin, interval.end + interval.end % 2});
    });
  }

  Graph& graph_;
  Dominators dominators_;
  std::vector<Anchor> anchors_;
  /// The boxes that are still thought to be borrowed.
  std::vector<NodeId> hopefuls_;
};

}  // namespace

void remove_reference_counts(Graph& graph) {
  find_borrowed_parameters(graph);
  remove_keeps_after_building(graph);
  // An owner that only the other side of a branch needs must count as dead on the edge to a phi.
  split_critical_edges(graph);
  Borrowing(graph).run();
  simplify_control_flow(graph);
}

}  // namespace polyrun::ir
