#include "polyrun/ir/analysis/dominators.hpp"

#include <algorithm>
#include <cassert>
#include <functional>
#include <utility>

namespace polyrun::ir {

std::vector<BlockId> reverse_postorder(const Graph& graph) {
  struct Visit {
    BlockId block;
    std::size_t next_successor;
  };
  std::vector<BlockId> order;
  std::vector<bool> seen(graph.block_count());
  std::vector<Visit> path = {{entry_block, 0}};
  seen[entry_block] = true;
  while (!path.empty()) {
    Visit& visit = path.back();
    const std::vector<BlockId>& successors = graph.blocks[visit.block].successors;
    if (visit.next_successor == successors.size()) {
      order.push_back(visit.block);
      path.pop_back();
    } else if (const BlockId next = successors[visit.next_successor++]; !seen[next]) {
      seen[next] = true;
      path.push_back({next, 0});
    }
  }
  std::reverse(order.begin(), order.end());
  return order;
}

Dominators::Dominators(const Graph& graph)
    : parents_(graph.block_count()),
      preorder_(graph.block_count()),
      ranks_(graph.block_count()),
      subtree_sizes_(graph.block_count(), 1) {
  const std::vector<BlockId> order = reverse_postorder(graph);
  assert(order.size() == graph.block_count());
  find_parents(graph, order);

  for (std::size_t i = order.size(); i-- > 1;) {
    subtree_sizes_[parents_[order[i]]] += subtree_sizes_[order[i]];
  }
  std::vector<std::uint32_t> next_child_ranks(order.size(), 1);
  for (const BlockId block : std::span(order).subspan(1)) {
    ranks_[block] = next_child_ranks[parents_[block]];
    next_child_ranks[parents_[block]] += subtree_sizes_[block];
    next_child_ranks[block] = ranks_[block] + 1;
    preorder_[ranks_[block]] = block;
  }
}

// Blocks go by their place in `order` here, so that a dominator always has the lower number.
void Dominators::find_parents(const Graph& graph, const std::vector<BlockId>& order) {
  std::vector<BlockId> places(order.size());
  for (BlockId place = 0; place < order.size(); ++place) places[order[place]] = place;
  std::vector<BlockId> parents(order.size(), no_block);
  parents[0] = 0;
  const auto common_dominator = [&](BlockId one, BlockId other) {
    while (one != other) (one > other ? one : other) = parents[std::max(one, other)];
    return one;
  };

  std::vector<BlockId> sources;
  for (bool changed = true; std::exchange(changed, false);) {
    for (BlockId place = 1; place < order.size(); ++place) {
      sources.clear();
      for (const BlockId source : graph.blocks[order[place]].predecessors) {
        if (parents[places[source]] != no_block) sources.push_back(places[source]);
      }
      // Deepest first, so that many jumps to one label climb the tree just once between them.
      std::sort(sources.begin(), sources.end(), std::greater());
      BlockId parent = sources.front();
      for (const BlockId source : sources) parent = common_dominator(parent, source);
      changed |= std::exchange(parents[place], parent) != parent;
    }
  }
  for (BlockId place = 0; place < order.size(); ++place) {
    parents_[order[place]] = order[parents[place]];
  }
}

}  // namespace polyrun::ir
