// Copies a callee's graph in place of a call. The copy still pays the call's step and depth, and
// its nodes remember the call, so that tracebacks show it.
#include <algorithm>

#include "passes/passes.hpp"

namespace polyrun::ir {

namespace {

using bytecode::InlinedIndex;

class CalleeCopier {
 public:
  CalleeCopier(Graph& graph, NodeId call, const Graph& callee)
      : graph_(graph),
        call_id_(call),
        call_(graph[call]),
        callee_(callee),
        first_block_(graph.block_count()),
        copies_(callee.node_count(), no_node) {}

  void inline_whole() {
    copy_inlined_calls();
    copy_blocks();
    for (const NodeId copy : copies_) {
      if (copy != no_node)
        graph_[copy].origin.inlined = copy_of_inlined_[graph_[copy].origin.inlined];
    }
    graph_.insert_before(call_id_, {Op::EnterInlined});
    connect();
  }

  /// These pay for the call themselves, so their nodes all belong to the caller.
  void inline_base_cases() {
    copy_blocks();
    for (const NodeId copy : copies_) {
      if (copy != no_node) graph_[copy].origin = call_.origin;
    }
    connect();
  }

 private:
  void connect() {
    const BlockId before = call_.block;
    const BlockId after = split_at_call();
    graph_.append(before, {.op = Op::Jump, .origin = call_.origin});
    graph_.add_edge(before, first_block_);
    connect_returns(after);
    place_blocks_after(graph_, before, first_block_);
  }

  void copy_inlined_calls() {
    const InlinedIndex outer = call_.origin.inlined;
    const std::uint32_t depth =
        outer == bytecode::not_inlined ? 1 : graph_.inlined[outer - 1].depth + 1;
    graph_.inlined.push_back({call_.origin.site, outer, depth});

    // Only those that a node is still in are copied, or a chain of calls would pile them up.
    std::vector<bool> is_used(callee_.inlined.size() + 1);
    for_each_node(callee_, [&](NodeId, const Node& node) { is_used[node.origin.inlined] = true; });
    for (std::size_t index = callee_.inlined.size(); index > 0; --index) {
      if (is_used[index]) is_used[callee_.inlined[index - 1].outer] = true;
    }
    copy_of_inlined_ = {static_cast<InlinedIndex>(graph_.inlined.size())};
    for (const bytecode::InlinedCall& inner : callee_.inlined) {
      if (is_used[copy_of_inlined_.size()]) {
        graph_.inlined.push_back({inner.site, copy_of_inlined_[inner.outer], depth + inner.depth});
      }
      copy_of_inlined_.push_back(static_cast<InlinedIndex>(graph_.inlined.size()));
    }
  }

  NodeId copy_of(NodeId id) {
    const Node& node = callee_[id];
    if (node.is_constant()) return graph_.constant(node.op, node.type.value(), node.constant);
    return node.op == Op::Parameter ? call_.inputs[node.immediate] : copies_[id];
  }

  void copy_blocks() {
    for (const Block& original : callee_.blocks) {
      const BlockId block = graph_.add_block();
      graph_.blocks[block] = {{}, original.predecessors, original.successors};
      for (BlockId& other : graph_.blocks[block].predecessors) other += first_block_;
      for (BlockId& other : graph_.blocks[block].successors) other += first_block_;
      for (const NodeId id : original.nodes) {
        if (callee_[id].op == Op::Parameter) continue;
        Node& copy = graph_[copies_[id] = graph_.append(block, callee_[id])];
        copy.effects = callee_[id].effects;
      }
    }
    for (const NodeId copy : copies_) {
      if (copy == no_node) continue;
      for (NodeId& input : graph_[copy].inputs) input = copy_of(input);
    }
  }

  /// Returns a new block with the call and all that followed it.
  BlockId split_at_call() {
    const BlockId before = call_.block;
    const BlockId after = graph_.add_block();
    std::vector<NodeId>& nodes = graph_.blocks[before].nodes;
    const auto call = std::find(nodes.begin(), nodes.end(), call_id_);
    graph_.blocks[after].nodes.assign(call, nodes.end());
    nodes.erase(call, nodes.end());
    for (const NodeId id : graph_.blocks[after].nodes) graph_[id].block = after;
    graph_.hand_over_successors(before, after);
    return after;
  }

  /// The call's own node becomes the phi of what is returned.
  void connect_returns(BlockId after) {
    std::vector<NodeId> results;
    for (BlockId block = first_block_; block < after; ++block) {
      const NodeId last = graph_.terminator(block);
      if (graph_[last].op != Op::Return) continue;
      if (call_.type) results.push_back(graph_[last].inputs[0]);
      graph_.rewrite(last, Op::Jump, {});
      graph_.add_edge(block, after);
    }
    if (call_.type) {
      graph_.rewrite(call_id_, Op::Phi, results);
    } else {
      std::erase(graph_.blocks[after].nodes, call_id_);
    }
  }

  Graph& graph_;
  NodeId call_id_;
  const Node& call_;
  const Graph& callee_;
  BlockId first_block_;
  /// By InlinedIndex of the callee.
  std::vector<InlinedIndex> copy_of_inlined_;
  /// By node of the callee.
  std::vector<NodeId> copies_;
};

}  // namespace

void inline_call(Graph& graph, NodeId call, const Graph& callee) {
  CalleeCopier(graph, call, callee).inline_whole();
}

void inline_base_cases(Graph& graph, NodeId call, const Graph& base_cases) {
  CalleeCopier(graph, call, base_cases).inline_base_cases();
}

}  // namespace polyrun::ir
