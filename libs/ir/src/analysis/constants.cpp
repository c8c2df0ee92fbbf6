#include "analysis/constants.hpp"

#include <algorithm>
#include <utility>

namespace polyrun::ir {

namespace {

constexpr NodeId varying = no_node;
constexpr NodeId undecided = no_node - 1;

class Propagation {
 public:
  Propagation(Graph& graph, Branches branches)
      : graph_(graph),
        branches_(branches),
        users_(find_users(graph)),
        values_(graph.node_count(), undecided),
        reached_(graph.block_count()),
        taken_(graph.block_count()),
        phi_inputs_(graph.block_count()) {
    for (NodeId id = 0; id < values_.size(); ++id) {
      if (graph[id].is_constant()) values_[id] = id;
    }
    for (BlockId block = 0; block < graph.block_count(); ++block) {
      const std::vector<BlockId>& sources = graph.blocks[block].predecessors;
      for (std::size_t i = 0; i < sources.size(); ++i) {
        phi_inputs_[sources[i]][way_to(sources[i], block)] = i;
      }
    }
  }

  std::vector<NodeId> run() && {
    reach(entry_block);
    while (!pending_.empty()) {
      const NodeId id = pending_.back();
      pending_.pop_back();
      if (reached_[graph_[id].block]) visit(id);
    }
    std::replace(values_.begin(), values_.end(), undecided, varying);
    return std::move(values_);
  }

 private:
  std::size_t way_to(BlockId from, BlockId to) const {
    return graph_.blocks[from].successors[0] == to ? 0 : 1;
  }

  void reach(BlockId block) {
    if (reached_[block]) return;
    reached_[block] = true;
    const std::vector<NodeId>& nodes = graph_.blocks[block].nodes;
    pending_.insert(pending_.end(), nodes.rbegin(), nodes.rend());
  }

  void take(BlockId from, std::size_t way) {
    if (std::exchange(taken_[from][way], true)) return;
    const BlockId to = graph_.blocks[from].successors[way];
    for (const NodeId phi : graph_.phis(to)) {
      lower(phi, values_[graph_[phi].inputs[phi_inputs_[from][way]]]);
    }
    reach(to);
  }

  /// A value only ever goes from undecided to one constant, and from that to varying.
  void lower(NodeId id, NodeId value) {
    NodeId& known = values_[id];
    if (value == undecided || value == known || known == varying) return;
    known = known == undecided ? value : varying;
    pending_.insert(pending_.end(), users_[id].begin(), users_[id].end());
  }

  void visit(NodeId id) {
    const Node& node = graph_[id];
    if (node.op == Op::Phi) return visit_phi(id);
    if (node.op == Op::Jump) return take(node.block, 0);
    lower(id, evaluate(node));
    if (!node.has_effect(effect::Branches) || values_[id] == undecided) return;
    const bool is_open = values_[id] == varying || branches_ == Branches::BothWays;
    if (is_open || graph_.as_integer(values_[id]) == 1) take(node.block, 0);
    if (is_open || graph_.as_integer(values_[id]) == 0) take(node.block, 1);
  }

  void visit_phi(NodeId id) {
    const Node& phi = graph_[id];
    const std::vector<BlockId>& sources = graph_.blocks[phi.block].predecessors;
    for (std::size_t i = 0; i < sources.size() && values_[id] != varying; ++i) {
      if (taken_[sources[i]][way_to(sources[i], phi.block)]) lower(id, values_[phi.inputs[i]]);
    }
  }

  NodeId evaluate(const Node& node) {
    constants_.clear();
    for (const NodeId input : node.inputs) {
      if (values_[input] == varying || values_[input] == undecided) return values_[input];
      constants_.push_back(values_[input]);
    }
    return fold(graph_, node, constants_).value_or(varying);
  }

  Graph& graph_;
  Branches branches_;
  std::vector<std::vector<NodeId>> users_;
  std::vector<NodeId> values_;
  std::vector<bool> reached_;
  // By block, for each of its successors.
  std::vector<std::array<bool, 2>> taken_;
  std::vector<std::array<std::size_t, 2>> phi_inputs_;
  std::vector<NodeId> pending_;
  std::vector<NodeId> constants_;
};

}  // namespace

std::vector<NodeId> find_constants(Graph& graph, Branches branches) {
  return Propagation(graph, branches).run();
}

}  // namespace polyrun::ir
