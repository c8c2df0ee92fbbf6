#include "polyrun/ir/graph.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace polyrun::ir {

std::size_t Graph::size() const {
  std::size_t count = 0;
  for (const Block& block : blocks) count += block.nodes.size();
  return count;
}

NodeId Graph::constant(Op op, Type type, Slot value) {
  const unsigned kind = static_cast<unsigned>(op) << 2 | static_cast<unsigned>(type);
  const auto [entry, is_new] = constants_.try_emplace({kind, value.integer});
  if (is_new) {
    const auto index = op == Op::Constant ? 0 : static_cast<std::uint32_t>(value.integer);
    entry->second =
        create(no_block, {.op = op, .type = type, .immediate = index, .constant = value});
  }
  return entry->second;
}

std::optional<std::int64_t> Graph::as_integer(NodeId id) const {
  const Node& node = nodes_[id];
  if (node.op != Op::Constant || node.type != Type::Int) return std::nullopt;
  return node.constant.integer;
}

std::optional<double> Graph::as_number(NodeId id) const {
  const Node& node = nodes_[id];
  if (node.op != Op::Constant || node.type != Type::Float) return std::nullopt;
  return node.constant.number;
}

NodeId Graph::create(BlockId block, Node node) {
  node.block = block;
  node.effects = info(node.op).effects;
  nodes_.push_back(std::move(node));
  return node_count() - 1;
}

NodeId Graph::append(BlockId block, Node node) {
  return blocks[block].nodes.emplace_back(create(block, std::move(node)));
}

NodeId Graph::insert_before(NodeId next, Node node) {
  std::vector<NodeId>& list = blocks[nodes_[next].block].nodes;
  node.origin = nodes_[next].origin;
  const NodeId id = create(nodes_[next].block, std::move(node));
  const auto after = std::find(list.rbegin(), list.rend(), next);
  assert(after != list.rend());
  list.insert(after.base() - 1, id);
  return id;
}

NodeId Graph::add_phi(BlockId block, Type type) {
  const std::vector<NodeId> inputs(blocks[block].predecessors.size(), no_node);
  const NodeId id = create(block, {Op::Phi, type, inputs});
  std::vector<NodeId>& list = blocks[block].nodes;
  list.insert(list.begin() + std::ssize(phis(block)), id);
  return id;
}

void Graph::rewrite(NodeId id, Op op, std::vector<NodeId> inputs) {
  Node& node = nodes_[id];
  node.op = op;
  node.effects = info(op).effects;
  node.inputs = std::move(inputs);
}

void Graph::replace(NodeId id, NodeId replacement) {
  assert(resolve(replacement) != id);
  nodes_[id].removed = true;
  nodes_[id].replacement = replacement;
}

NodeId Graph::resolve(NodeId id) {
  NodeId last = id;
  while (nodes_[last].replacement != no_node) last = nodes_[last].replacement;
  // Shortening the chain keeps a long one from being walked again.
  while (id != last) id = std::exchange(nodes_[id].replacement, last);
  return last;
}

void Graph::sweep() {
  for (Block& block : blocks) {
    std::erase_if(block.nodes, [&](NodeId id) { return nodes_[id].removed; });
    for (const NodeId id : block.nodes) {
      for_each_operand(nodes_[id], [&](NodeId& operand) { operand = resolve(operand); });
    }
  }
}

std::span<const NodeId> Graph::phis(BlockId block) const {
  const std::vector<NodeId>& list = blocks[block].nodes;
  const auto end = std::partition_point(list.begin(), list.end(),
                                        [&](NodeId id) { return nodes_[id].op == Op::Phi; });
  return {list.data(), static_cast<std::size_t>(end - list.begin())};
}

std::size_t Graph::predecessor_index(BlockId from, BlockId to) const {
  const std::vector<BlockId>& list = blocks[to].predecessors;
  const auto found = std::find(list.begin(), list.end(), from);
  assert(found != list.end());
  return found - list.begin();
}

BlockId Graph::add_block() {
  blocks.emplace_back();
  return block_count() - 1;
}

void Graph::add_edge(BlockId from, BlockId to) {
  blocks[from].successors.push_back(to);
  blocks[to].predecessors.push_back(from);
}

void Graph::remove_edge(BlockId from, BlockId to) {
  const auto index = static_cast<std::ptrdiff_t>(predecessor_index(from, to));
  for (const NodeId phi : phis(to)) nodes_[phi].inputs.erase(nodes_[phi].inputs.begin() + index);
  blocks[to].predecessors.erase(blocks[to].predecessors.begin() + index);
  std::erase(blocks[from].successors, to);
}

void Graph::hand_over_successors(BlockId from, BlockId heir) {
  blocks[heir].successors = std::exchange(blocks[from].successors, {});
  for (const BlockId successor : blocks[heir].successors) {
    blocks[successor].predecessors[predecessor_index(from, successor)] = heir;
  }
}

void Graph::decide_branch(BlockId block, bool holds) {
  remove_edge(block, blocks[block].successors[holds ? 1 : 0]);
  rewrite(terminator(block), Op::Jump, {});
}

void Graph::reorder_blocks(std::span<const BlockId> order) {
  std::vector<BlockId> numbers(blocks.size(), no_block);
  for (BlockId number = 0; number < order.size(); ++number) numbers[order[number]] = number;
  for (BlockId block = 0; block < block_count(); ++block) {
    if (numbers[block] != no_block) continue;
    while (!blocks[block].successors.empty()) remove_edge(block, blocks[block].successors.back());
  }
  std::vector<Block> reordered;
  reordered.reserve(order.size());
  for (const BlockId old : order) {
    Block& block = reordered.emplace_back(std::move(blocks[old]));
    for (const NodeId id : block.nodes) nodes_[id].block = numbers[old];
    for (BlockId& other : block.predecessors) other = numbers[other];
    for (BlockId& other : block.successors) other = numbers[other];
  }
  blocks = std::move(reordered);
}

std::vector<std::vector<NodeId>> find_users(const Graph& graph) {
  std::vector<std::vector<NodeId>> users(graph.node_count());
  for_each_node(graph, [&](NodeId id, const Node& node) {
    for_each_operand(node, [&](NodeId operand) { users[operand].push_back(id); });
  });
  return users;
}

}  // namespace polyrun::ir
