// Where each value is still needed, as intervals along the blocks in their order.
//
// A node reads its inputs at an even position and writes its result at the next, so a result may
// share a register with an input that dies there. A frame state is read at both, since native code
// may find that it has to exit after it has begun on the result. Phis and parameters are written
// at their block's first position, and a phi's inputs are read at the end of each predecessor.
#pragma once

#include <cstdint>
#include <vector>

#include "polyrun/ir/graph.hpp"

namespace polyrun::ir {

using Position = std::uint32_t;

class LiveRange {
 public:
  /// From `begin` up to but not including `end`.
  struct Interval {
    Position begin;
    Position end;
  };

  void add(Interval interval);
  void add(const LiveRange& other);

  bool covers(Position position) const { return overlaps({position, position + 1}); }
  bool covers(Interval interval) const;
  bool overlaps(Interval interval) const;
  bool overlaps(const LiveRange& other) const;
  /// In order, and not touching.
  const std::vector<Interval>& intervals() const { return intervals_; }

 private:
  /// The first interval that ends after `position`.
  std::vector<Interval>::const_iterator first_past(Position position) const;

  std::vector<Interval> intervals_;
};

class Liveness {
 public:
  explicit Liveness(const Graph& graph);

  /// Empty for a constant, and for a node that gives no value.
  const LiveRange& range(NodeId value) const { return ranges_[value]; }
  /// The values that a block needs from before it, apart from the inputs of its phis.
  const std::vector<NodeId>& live_in(BlockId block) const { return live_in_[block]; }

  Position position(NodeId node) const { return positions_[node]; }
  Position block_begin(BlockId block) const { return block_begins_[block]; }
  Position block_end(BlockId block) const { return block_begins_[block + 1]; }

  /// Whether `value` was computed before `node`, and is needed after it.
  bool outlives(NodeId value, NodeId node) const {
    return value != node && range(value).covers(position(node) + 1);
  }

 private:
  struct Use {
    BlockId block;
    Position end;
  };

  void number_nodes(const Graph& graph);
  void trace(const Graph& graph, NodeId value, std::vector<Use>& uses);

  std::vector<Position> positions_;
  std::vector<Position> block_begins_;
  std::vector<LiveRange> ranges_;
  std::vector<std::vector<NodeId>> live_in_;
};

}  // namespace polyrun::ir
