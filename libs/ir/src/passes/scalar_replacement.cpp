// Scalar replacement of records. Reading a member of a record that was just made is simplified
// away, and the record is then dead code. What is left for this pass is a phi of records, such as a
// point that a loop moves: it becomes one phi for each member.
//
// A record has no identity, so wherever the whole of it is needed it can be made again. That pays
// only outside the loop, and so a phi that escapes inside its loop is left alone.
#include <algorithm>
#include <map>
#include <utility>

#include "passes/passes.hpp"
#include "polyrun/ir/analysis/loops.hpp"

namespace polyrun::ir {

namespace {

class ScalarReplacement {
 public:
  explicit ScalarReplacement(Graph& graph) : graph_(graph) {}

  void run() {
    guess_shapes();
    if (candidates_.empty()) return;
    users_ = find_users(graph_);
    const Loops loops(graph_, Dominators(graph_));
    while (
        std::erase_if(candidates_, [&](const auto& each) { return !holds(each.first, loops); })) {
    }
    for (auto& [phi, candidate] : candidates_) {
      for (std::size_t i = 0; i < keys_of(candidate).size(); ++i) {
        candidate.members.push_back(graph_.add_phi(graph_[phi].block, Type::Box));
      }
    }
    // A record that holds a candidate has it made again first, before its members are passed on.
    for (const auto& [phi, candidate] : candidates_) redirect_uses(phi, candidate);
    for (const auto& [phi, candidate] : candidates_) connect_members(phi, candidate);
    graph_.sweep();
  }

 private:
  struct Candidate {
    std::uint32_t shape;
    std::vector<NodeId> members;
  };

  const std::vector<std::uint32_t>& keys_of(const Candidate& candidate) const {
    return graph_.program->shapes[candidate.shape];
  }

  std::optional<std::uint32_t> shape_of(NodeId id) const {
    if (graph_[id].op == Op::MakeRecord) return graph_[id].immediate;
    const auto found = candidates_.find(id);
    return found == candidates_.end() ? std::nullopt : std::optional(found->second.shape);
  }

  /// Hopes that each phi has the shape of the first of its inputs that has one.
  void guess_shapes() {
    for (const BlockId block : reverse_postorder(graph_)) {
      for (const NodeId phi : graph_.phis(block)) {
        for (const NodeId input : graph_[phi].inputs) {
          if (const auto shape = shape_of(input)) candidates_.try_emplace(phi, Candidate{*shape});
        }
      }
    }
  }

  /// Calls `visit(place, input)` for each use that needs the whole record, where `input` refers to
  /// the phi and `place` is the node before which the record has to exist.
  template <typename Visit>
  void for_each_escape(NodeId phi, Visit visit) {
    for (const NodeId id : users_[phi]) {
      Node& user = graph_[id];
      if (user.op == Op::Keep || candidates_.contains(id) || member_read_by(user, phi)) continue;
      for (std::size_t i = 0; i < user.inputs.size(); ++i) {
        if (user.inputs[i] != phi) continue;
        const bool is_phi = user.op == Op::Phi;
        visit(is_phi ? graph_.terminator(graph_.blocks[user.block].predecessors[i]) : id,
              user.inputs[i]);
      }
    }
  }

  std::optional<std::size_t> member_read_by(const Node& user, NodeId phi) const {
    if (user.op != Op::GetMember && user.op != Op::GetMemberFloat && user.op != Op::MemberOrCell) {
      return std::nullopt;
    }
    const std::vector<std::uint32_t>& keys = keys_of(candidates_.at(phi));
    const auto key = std::find(keys.begin(), keys.end(), user.immediate);
    if (key == keys.end()) return std::nullopt;
    return static_cast<std::size_t>(key - keys.begin());
  }

  bool holds(NodeId phi, const Loops& loops) {
    const std::vector<NodeId>& inputs = graph_[phi].inputs;
    bool pays = std::all_of(inputs.begin(), inputs.end(),
                            [&](NodeId input) { return shape_of(input) == shape_of(phi); });
    for_each_escape(phi, [&](NodeId place, NodeId) {
      pays &= loops.depth(graph_[place].block) < loops.depth(graph_[phi].block);
    });
    return pays;
  }

  void connect_members(NodeId phi, const Candidate& candidate) {
    for (std::size_t way = 0; way < graph_[phi].inputs.size(); ++way) {
      const NodeId input = graph_[phi].inputs[way];
      const std::vector<NodeId>& values =
          graph_[input].op == Op::Phi ? candidates_.at(input).members : graph_[input].inputs;
      for (std::size_t i = 0; i < values.size(); ++i) {
        graph_[candidate.members[i]].inputs[way] = values[i];
      }
    }
  }

  void redirect_uses(NodeId phi, const Candidate& candidate) {
    // Each read gets a record of its own too, which simplifying then takes apart.
    const auto remake = [&](NodeId place, NodeId& input) {
      input = graph_.insert_before(place,
                                   {Op::MakeRecord, Type::Box, candidate.members, candidate.shape});
    };
    for_each_escape(phi, remake);
    for (const NodeId id : users_[phi]) {
      if (graph_[id].op == Op::Keep) graph_.remove(id);
      if (member_read_by(graph_[id], phi)) remake(id, graph_[id].inputs[0]);
    }
    graph_.remove(phi);
  }

  Graph& graph_;
  std::vector<std::vector<NodeId>> users_;
  std::map<NodeId, Candidate> candidates_;
};

}  // namespace

void replace_records(Graph& graph) {
  ScalarReplacement(graph).run();
}

}  // namespace polyrun::ir
