// One function in static single assignment form. Each node is an operation and also the value that
// it gives; where paths meet, a phi picks the value of the path that was taken:
//
//   0 -> i  :. i < 9 iken i ++ -> i son      block1:
//                                              f1 = Phi 0 f2
//                                              IfLessFloat f1 9 -> block2 block3
//                                            block2:
//                                              f2 = AddFloat f1 1
//                                              Jump -> block1
//
// Blocks stay in the order of the source, because that order decides what costs a step: a Jump to
// the same or an earlier block does. No branch goes backward, and no pass may turn a jump round.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "polyrun/ir/opcodes.hpp"

namespace polyrun::ir {

using NodeId = std::uint32_t;
using BlockId = std::uint32_t;
inline constexpr NodeId no_node = ~NodeId{0};
inline constexpr BlockId no_block = ~BlockId{0};
inline constexpr BlockId entry_block = 0;

/// Where a node came from, which is where it fails.
struct Origin {
  bytecode::Site site = 0;
  bytecode::InlinedIndex inlined = bytecode::not_inlined;
  /// In the bytecode that was lifted.
  std::uint32_t instruction = 0;
};

/// What native code puts in the interpreter's frame, so that it can go on at an instruction.
struct FrameState {
  struct Entry {
    Register reg;
    NodeId value;
  };

  std::uint32_t instruction;
  std::vector<Entry> entries;
};

struct Node {
  Op op;
  /// Unset if it gives no value.
  std::optional<Type> type;
  std::vector<NodeId> inputs;
  std::uint32_t immediate = 0;
  Origin origin;
  Slot constant = {};
  BlockId block = no_block;
  /// The opcode's effects, less those that are known not to happen here.
  effect::Set effects = effect::Pure;
  /// A box that holds no reference of its own.
  bool borrowed = false;
  /// An append that takes over the reference of its first input.
  bool in_place = false;
  bool removed = false;
  /// What stands for a removed node.
  NodeId replacement = no_node;
  /// Only on the way to native code.
  std::optional<FrameState> state;

  bool has_effect(effect::Set any_of) const { return (effects & any_of) != 0; }
  bool is_constant() const { return op == Op::Constant || op == Op::Text || op == Op::Function; }
  bool is_terminator() const { return has_effect(effect::Branches | effect::Leaves); }
};

struct Block {
  /// Phis first, and a terminator last.
  std::vector<NodeId> nodes;
  /// No two are the same.
  std::vector<BlockId> predecessors;
  /// A branch goes to the first if its test holds.
  std::vector<BlockId> successors;
};

class Graph {
 public:
  explicit Graph(bytecode::Program& whole) : program(&whole) {}

  Node& operator[](NodeId id) { return nodes_[id]; }
  const Node& operator[](NodeId id) const { return nodes_[id]; }
  NodeId node_count() const { return static_cast<NodeId>(nodes_.size()); }
  BlockId block_count() const { return static_cast<BlockId>(blocks.size()); }
  /// The nodes that are in blocks.
  std::size_t size() const;

  // Equal constants are one node.
  NodeId constant(Op op, Type type, Slot value);
  NodeId integer(std::int64_t value) { return constant(Op::Constant, Type::Int, {value}); }
  NodeId number(double value) { return constant(Op::Constant, Type::Float, {.number = value}); }
  NodeId null() { return constant(Op::Constant, Type::Box, {.box = bytecode::Box::null()}); }
  NodeId text(std::uint32_t index) { return constant(Op::Text, Type::Box, {index}); }
  NodeId function(std::uint32_t callable) { return constant(Op::Function, Type::Box, {callable}); }
  std::optional<std::int64_t> as_integer(NodeId id) const;
  std::optional<double> as_number(NodeId id) const;

  /// Makes a node of `block`. The caller gives it a place in that block's list.
  NodeId create(BlockId block, Node node);
  NodeId append(BlockId block, Node node);
  NodeId insert_before(NodeId next, Node node);
  NodeId add_phi(BlockId block, Type type);
  /// Gives a node another opcode, with that opcode's effects.
  void rewrite(NodeId id, Op op, std::vector<NodeId> inputs);

  // A removed node stays in its block, and its users go on naming it, until `sweep`.
  void remove(NodeId id) { nodes_[id].removed = true; }
  void replace(NodeId id, NodeId replacement);
  /// What stands for `id` now.
  NodeId resolve(NodeId id);
  void sweep();

  NodeId terminator(BlockId block) const { return blocks[block].nodes.back(); }
  std::span<const NodeId> phis(BlockId block) const;
  /// Which input of the phis of `to` is used on coming from `from`.
  std::size_t predecessor_index(BlockId from, BlockId to) const;

  BlockId add_block();
  /// The caller adds an input to each phi of `to`.
  void add_edge(BlockId from, BlockId to);
  /// The caller mends the terminator of `from`.
  void remove_edge(BlockId from, BlockId to);
  /// Makes the edges that leave `from` leave `heir` instead.
  void hand_over_successors(BlockId from, BlockId heir);
  /// Replaces the branch that ends `block` by a jump to one of its successors.
  void decide_branch(BlockId block, bool holds);
  /// Numbers the blocks anew in this order, and drops those that are not in it.
  void reorder_blocks(std::span<const BlockId> order);

  /// Folding may add texts to it.
  bytecode::Program* program;
  std::vector<Block> blocks;
  std::vector<bytecode::InlinedCall> inlined;
  /// References are counted by Retain and Release nodes. Otherwise values are simply values.
  bool counts_references = false;

 private:
  /// A deque, so that a reference to a node survives the making of another.
  std::deque<Node> nodes_;
  std::map<std::pair<unsigned, std::int64_t>, NodeId> constants_;
};

/// Calls `visit(id)` for each value that `node` needs: its inputs, and those of its frame state.
template <typename SomeNode, typename Visit>
void for_each_operand(SomeNode& node, Visit&& visit) {
  for (auto& input : node.inputs) visit(input);
  if (!node.state) return;
  for (auto& entry : node.state->entries) visit(entry.value);
}

/// Calls `visit(id, node)` for each node that is in a block and has not been removed.
template <typename SomeGraph, typename Visit>
void for_each_node(SomeGraph& graph, Visit&& visit) {
  for (auto& block : graph.blocks) {
    for (const NodeId id : block.nodes) {
      if (!graph[id].removed) visit(id, graph[id]);
    }
  }
}

/// By node: the nodes that need it.
std::vector<std::vector<NodeId>> find_users(const Graph& graph);

}  // namespace polyrun::ir
