#include "polyrun/ir/analysis/webs.hpp"

#include <algorithm>
#include <utility>

#include "polyrun/ir/analysis/loops.hpp"

namespace polyrun::ir {

namespace {

struct Affinity {
  NodeId one;
  NodeId other;
  std::uint32_t weight;
};

std::vector<Affinity> find_affinities(const Graph& graph) {
  const std::vector<std::uint32_t> nesting = find_nesting(graph);
  std::vector<Affinity> affinities;
  for_each_node(graph, [&](NodeId id, const Node& node) {
    const auto attract = [&](NodeId input, std::uint32_t weight) {
      const Node& other = graph[input];
      if (!other.is_constant() && other.type == node.type && other.borrowed == node.borrowed) {
        affinities.push_back({id, input, weight});
      }
    };
    // An append that cannot work in place costs far more than a move.
    if (node.has_effect(effect::Appends)) attract(node.inputs[0], ~0U);
    if (node.op == Op::CheckNatural) attract(node.inputs[0], nesting[node.block]);
    if (node.op != Op::Phi) return;
    for (std::size_t i = 0; i < node.inputs.size(); ++i) {
      attract(node.inputs[i], nesting[graph.blocks[node.block].predecessors[i]]);
    }
  });
  std::stable_sort(affinities.begin(), affinities.end(),
                   [](Affinity one, Affinity other) { return one.weight > other.weight; });
  return affinities;
}

}  // namespace

std::vector<Web> find_webs(const Graph& graph, const Liveness& liveness) {
  std::vector<Web> webs;
  std::vector<std::size_t> web_of(graph.node_count());
  for_each_node(graph, [&](NodeId id, const Node& node) {
    if (!node.type) return;
    web_of[id] = webs.size();
    webs.push_back({{id}, liveness.range(id)});
  });

  for (const Affinity& affinity : find_affinities(graph)) {
    std::size_t kept = web_of[affinity.one];
    std::size_t absorbed = web_of[affinity.other];
    if (kept == absorbed || webs[kept].range.overlaps(webs[absorbed].range)) continue;
    if (webs[kept].values.size() < webs[absorbed].values.size()) std::swap(kept, absorbed);
    const Web joining = std::exchange(webs[absorbed], {});
    webs[kept].range.add(joining.range);
    for (const NodeId value : joining.values) {
      web_of[value] = kept;
      webs[kept].values.push_back(value);
    }
  }
  std::erase_if(webs, [](const Web& web) { return web.values.empty(); });
  return webs;
}

}  // namespace polyrun::ir
