// If only one of the program's shapes has some member, a record that is asked for it almost surely
// has that shape. The test of the shape then becomes a node of its own, so that value numbering can
// share it among all the members that are read:
//
//   f1 = GetMemberFloat [x] v0       i1 = CheckShape [x y] v0
//   f2 = GetMemberFloat [y] v0       f2 = LoadMemberFloat [0] i1
//                                    f3 = LoadMemberFloat [1] i1
#include <algorithm>
#include <map>

#include "passes/passes.hpp"

namespace polyrun::ir {

namespace {

struct MemberPlace {
  std::uint32_t shape;
  std::uint32_t position;
};

/// By key: every place that a member of that name can have.
std::map<std::uint32_t, std::vector<MemberPlace>> find_places(const Graph& graph,
                                                              const std::vector<NodeId>& reads) {
  std::map<std::uint32_t, std::vector<MemberPlace>> places;
  for (const NodeId read : reads) places[graph[read].immediate];
  for (std::uint32_t shape = 0; shape < graph.program->shapes.size(); ++shape) {
    const std::vector<std::uint32_t>& keys = graph.program->shapes[shape];
    for (std::uint32_t position = 0; position < keys.size(); ++position) {
      const auto wanted = places.find(keys[position]);
      if (wanted != places.end()) wanted->second.push_back({shape, position});
    }
  }
  return places;
}

}  // namespace

void guard_shapes(Graph& graph, const std::set<std::uint32_t>& refuted) {
  std::vector<NodeId> reads;
  for_each_node(graph, [&](NodeId id, const Node& node) {
    if (node.op == Op::GetMember || node.op == Op::GetMemberFloat) reads.push_back(id);
  });
  // A record of an unforeseen shape would go on to fail the other guards, one compilation each.
  const auto is_refuted = [&](NodeId id) { return refuted.contains(graph[id].origin.instruction); };
  if (reads.empty() || std::any_of(reads.begin(), reads.end(), is_refuted)) return;

  const auto places = find_places(graph, reads);
  for (const NodeId id : reads) {
    Node& read = graph[id];
    if (places.at(read.immediate).size() != 1) continue;
    const MemberPlace place = places.at(read.immediate).front();
    const NodeId address = graph.insert_before(id, {.op = Op::CheckShape,
                                                    .type = Type::Int,
                                                    .inputs = read.inputs,
                                                    .immediate = place.shape,
                                                    .state = read.state});
    graph.rewrite(id, read.op == Op::GetMember ? Op::LoadMember : Op::LoadMemberFloat, {address});
    read.immediate = place.position;
  }
}

}  // namespace polyrun::ir
