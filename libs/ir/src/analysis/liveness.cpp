#include "polyrun/ir/analysis/liveness.hpp"

#include <algorithm>

namespace polyrun::ir {

namespace {

bool is_written_on_entry(const Node& node) {
  return node.op == Op::Phi || node.op == Op::Parameter;
}

}  // namespace

std::vector<LiveRange::Interval>::const_iterator LiveRange::first_past(Position position) const {
  return std::partition_point(intervals_.begin(), intervals_.end(),
                              [&](Interval each) { return each.end <= position; });
}

void LiveRange::add(Interval interval) {
  const auto first = interval.begin == 0 ? intervals_.cbegin() : first_past(interval.begin - 1);
  auto last = first;
  for (; last != intervals_.end() && last->begin <= interval.end; ++last) {
    interval = {std::min(interval.begin, last->begin), std::max(interval.end, last->end)};
  }
  intervals_.insert(intervals_.erase(first, last), interval);
}

void LiveRange::add(const LiveRange& other) {
  for (const Interval interval : other.intervals_) add(interval);
}

bool LiveRange::covers(Interval interval) const {
  const auto found = first_past(interval.begin);
  return found != intervals_.end() && found->begin <= interval.begin && interval.end <= found->end;
}

bool LiveRange::overlaps(Interval interval) const {
  const auto found = first_past(interval.begin);
  return found != intervals_.end() && found->begin < interval.end;
}

bool LiveRange::overlaps(const LiveRange& other) const {
  if (other.intervals_.size() > intervals_.size()) return other.overlaps(*this);
  return std::any_of(other.intervals_.begin(), other.intervals_.end(),
                     [&](Interval interval) { return overlaps(interval); });
}

Liveness::Liveness(const Graph& graph)
    : positions_(graph.node_count()), ranges_(graph.node_count()), live_in_(graph.block_count()) {
  number_nodes(graph);
  std::vector<std::vector<Use>> uses(graph.node_count());
  for_each_node(graph, [&](NodeId id, const Node& node) {
    for (std::size_t i = 0; i < node.inputs.size(); ++i) {
      const bool is_phi = node.op == Op::Phi;
      const BlockId block = is_phi ? graph.blocks[node.block].predecessors[i] : node.block;
      uses[node.inputs[i]].push_back({block, is_phi ? block_end(block) : position(id) + 1});
    }
    if (!node.state) return;
    for (const FrameState::Entry& entry : node.state->entries) {
      uses[entry.value].push_back({node.block, position(id) + 2});
    }
  });
  for_each_node(graph, [&](NodeId id, const Node& node) {
    if (node.type) trace(graph, id, uses[id]);
  });
}

void Liveness::number_nodes(const Graph& graph) {
  Position next = 0;
  for (const Block& block : graph.blocks) {
    block_begins_.push_back(next);
    for (const NodeId id : block.nodes) {
      positions_[id] = is_written_on_entry(graph[id]) ? block_begins_.back() : next += 2;
    }
    next += 2;
  }
  block_begins_.push_back(next);
}

// Walks back from each use to the definition, which dominates them all.
void Liveness::trace(const Graph& graph, NodeId value, std::vector<Use>& uses) {
  const Node& node = graph[value];
  const Position written = position(value) + (is_written_on_entry(node) ? 0 : 1);
  std::vector<LiveRange::Interval> intervals = {{written, written + 1}};
  while (!uses.empty()) {
    const auto [block, end] = uses.back();
    uses.pop_back();
    intervals.push_back({block == node.block ? written : block_begin(block), end});
    std::vector<NodeId>& live = live_in_[block];
    if (block == node.block || (!live.empty() && live.back() == value)) continue;
    live.push_back(value);
    for (const BlockId source : graph.blocks[block].predecessors) {
      uses.push_back({source, block_end(source)});
    }
  }
  std::sort(intervals.begin(), intervals.end(),
            [](auto one, auto other) { return one.begin < other.begin; });
  for (const LiveRange::Interval interval : intervals) ranges_[value].add(interval);
}

}  // namespace polyrun::ir
