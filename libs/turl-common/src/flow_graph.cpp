#include "flow_graph.hpp"

#include <algorithm>
#include <utility>

namespace polyrun::turl {
namespace {

/// In the order of the code, reachable or not.
std::vector<BlockInfo> split_into_blocks(std::span<const bytecode::Instruction> code) {
  // First a mark on each instruction that starts a block, then the number of its block.
  std::vector<Block> block_at(code.size() + 1);
  for (std::size_t index = 0; index < code.size(); ++index) {
    if (has_target(code[index].op)) block_at[code[index].a] = 1;
    if (info(code[index].op).flow != bytecode::Flow::Next) block_at[index + 1] = 1;
  }
  block_at.front() = 1;

  std::vector<BlockInfo> blocks;
  blocks.reserve(std::count(block_at.begin(), block_at.end(), 1));
  for (std::uint32_t index = 0; index < code.size(); ++index) {
    if (block_at[index] != 0) blocks.push_back({index});
    block_at[index] = static_cast<Block>(blocks.size() - 1);
    blocks.back().end = index + 1;
  }
  for (BlockInfo& block : blocks) {
    const bytecode::Instruction& last = code[block.end - 1];
    block.successors = {
        info(last.op).flow == bytecode::Flow::Leave ? no_block : block_at[block.end],
        has_target(last.op) ? block_at[last.a] : no_block};
  }
  return blocks;
}

/// Tarjan's algorithm, without recursion. Calls `visit(blocks)` for each region that the entry
/// reaches, after it has for all the regions that this one leads to.
template <typename Visit>
void for_each_region(const std::vector<BlockInfo>& blocks, Visit visit) {
  struct Call {
    Block block;
    std::uint32_t height;
    std::uint32_t next_edge;
  };
  constexpr std::uint32_t unseen = 0;
  constexpr std::uint32_t finished = ~std::uint32_t{0};
  // The least height in `open` that each block is known to reach, counted from 1.
  std::vector<std::uint32_t> lowest(blocks.size(), unseen);
  std::vector<Block> open;
  std::vector<Call> calls;
  const auto enter = [&](Block block) {
    open.push_back(block);
    lowest[block] = static_cast<std::uint32_t>(open.size());
    calls.push_back({block, lowest[block], 0});
  };

  for (enter(0); !calls.empty();) {
    Call& call = calls.back();
    if (call.next_edge < 2) {
      const Block next = blocks[call.block].successors[call.next_edge];
      if (next != no_block && lowest[next] == unseen) {
        enter(next);
        continue;
      }
      if (next != no_block) lowest[call.block] = std::min(lowest[call.block], lowest[next]);
      ++call.next_edge;
      continue;
    }
    if (lowest[call.block] == call.height) {
      const std::span<const Block> region = std::span(open).subspan(call.height - 1);
      for (const Block block : region) lowest[block] = finished;
      visit(region);
      open.resize(call.height - 1);
    }
    calls.pop_back();
  }
}

/// Lengauer and Tarjan's algorithm with path compression, which takes O(m log n) on any graph.
/// Vertices are the blocks, numbered in depth-first order. Nothing recurses.
class DominatorSearch {
 public:
  explicit DominatorSearch(const FlowGraph& graph) : vertex_of_(graph.size(), no_vertex) {
    number_vertices(graph);
    link_predecessors(graph);
    for (auto vertex = static_cast<Vertex>(vertices_.size() - 1); vertex > 0; --vertex) {
      process(vertex);
    }
    for (Entry& entry : vertices_) {
      if (entry.dominator != entry.semi) entry.dominator = vertices_[entry.dominator].dominator;
    }
  }

  std::size_t size() const { return vertices_.size(); }
  Block block(std::size_t vertex) const { return vertices_[vertex].block; }
  /// It has a lower number than `vertex`.
  Block immediate_dominator(std::size_t vertex) const { return block(vertices_[vertex].dominator); }

 private:
  using Vertex = std::uint32_t;
  static constexpr Vertex no_vertex = ~Vertex{0};

  struct Entry {
    Block block;
    Vertex parent;
    Vertex semi;
    /// The vertex of least `semi` on the compressed path up to `ancestor`.
    Vertex best;
    Vertex ancestor = no_vertex;
    Vertex dominator = 0;
    /// A list, through `next_waiting`, of the vertices whose `semi` this is.
    Vertex first_waiting = no_vertex;
    Vertex next_waiting = no_vertex;
    /// A list through `next_edge_`. Edge `2 * v + i` is successor `i` of vertex `v`.
    std::uint32_t first_edge = no_vertex;
  };

  void number_vertices(const FlowGraph& graph) {
    vertices_.reserve(graph.size());
    std::vector<std::pair<Block, Vertex>> pending = {{0, 0}};
    while (!pending.empty()) {
      const auto [block, parent] = pending.back();
      pending.pop_back();
      if (block == no_block || vertex_of_[block] != no_vertex) continue;
      const auto vertex = vertex_of_[block] = static_cast<Vertex>(vertices_.size());
      vertices_.push_back({block, parent, vertex, vertex});
      for (const Block next : graph[block].successors) pending.emplace_back(next, vertex);
    }
  }

  void link_predecessors(const FlowGraph& graph) {
    next_edge_.resize(2 * vertices_.size());
    for (std::uint32_t edge = 0; edge < next_edge_.size(); ++edge) {
      const Block next = graph[block(edge / 2)].successors[edge % 2];
      if (next == no_block) continue;
      next_edge_[edge] = std::exchange(vertices_[vertex_of_[next]].first_edge, edge);
    }
  }

  void process(Vertex vertex) {
    Entry& entry = vertices_[vertex];
    for (std::uint32_t edge = entry.first_edge; edge != no_vertex; edge = next_edge_[edge]) {
      entry.semi = std::min(entry.semi, vertices_[best_above(edge / 2)].semi);
    }
    entry.next_waiting = std::exchange(vertices_[entry.semi].first_waiting, vertex);
    entry.ancestor = entry.parent;

    Vertex waiting = std::exchange(vertices_[entry.parent].first_waiting, no_vertex);
    for (; waiting != no_vertex; waiting = vertices_[waiting].next_waiting) {
      const Vertex best = best_above(waiting);
      const bool is_better = vertices_[best].semi < vertices_[waiting].semi;
      vertices_[waiting].dominator = is_better ? best : entry.parent;
    }
  }

  Vertex best_above(Vertex vertex) {
    if (vertices_[vertex].ancestor == no_vertex) return vertex;
    for (Vertex at = vertex; vertices_[vertices_[at].ancestor].ancestor != no_vertex;
         at = vertices_[at].ancestor) {
      path_.push_back(at);
    }
    for (; !path_.empty(); path_.pop_back()) {
      Entry& entry = vertices_[path_.back()];
      const Entry& above = vertices_[entry.ancestor];
      if (vertices_[above.best].semi < vertices_[entry.best].semi) entry.best = above.best;
      entry.ancestor = above.ancestor;
    }
    return vertices_[vertex].best;
  }

  std::vector<Vertex> vertex_of_;
  std::vector<Entry> vertices_;
  std::vector<std::uint32_t> next_edge_;
  std::vector<Vertex> path_;
};

}  // namespace

FlowGraph::FlowGraph(std::span<const bytecode::Instruction> code) {
  arrange(split_into_blocks(code));
  build_dominator_tree();
}

void FlowGraph::arrange(const std::vector<BlockInfo>& as_written) {
  // Regions are found from last to first, so blocks are numbered from the back and then turned
  // round.
  std::vector<Block> number_of(as_written.size());
  for_each_region(as_written, [&](std::span<const Block> members) {
    const std::array<Block, 2>& next = as_written[members[0]].successors;
    const bool loops = members.size() > 1 || next[1] == members[0];
    const Region region{static_cast<Block>(size() + members.size() - 1), size(), loops};
    for (auto member = members.rbegin(); member != members.rend(); ++member) {
      number_of[*member] = size();
      blocks_.push_back(as_written[*member]);
      regions_.push_back(region);
    }
  });

  std::reverse(blocks_.begin(), blocks_.end());
  std::reverse(regions_.begin(), regions_.end());
  const Block last = size() - 1;
  for (Region& region : regions_) region = {last - region.first, last - region.last, region.loops};
  for (BlockInfo& block : blocks_) {
    for (Block& next : block.successors) {
      if (next != no_block) next = last - number_of[next];
    }
  }
}

void FlowGraph::build_dominator_tree() {
  const DominatorSearch search(*this);
  tree_.resize(size());
  for (std::size_t vertex = search.size(); vertex-- > 0;) {
    const std::uint32_t subtree_size = ++tree_[search.block(vertex)].size;
    if (vertex > 0) tree_[search.immediate_dominator(vertex)].size += subtree_size;
  }
  std::vector<std::uint32_t> placed_below(size());
  for (std::size_t vertex = 1; vertex < search.size(); ++vertex) {
    const Block above = search.immediate_dominator(vertex);
    Subtree& subtree = tree_[search.block(vertex)];
    subtree.order = tree_[above].order + 1 + placed_below[above];
    placed_below[above] += subtree.size;
  }
}

}  // namespace polyrun::turl
