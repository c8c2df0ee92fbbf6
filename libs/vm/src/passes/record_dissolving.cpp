// Values that can meet in a register, or are copied from one another, form a web. A web dissolves
// as a whole, or not at all.
#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <unordered_map>

#include "passes/rewriting.hpp"
#include "polyrun/vm/box_flow.hpp"
#include "polyrun/vm/passes.hpp"

namespace polyrun::vm {

namespace {

/// Each member that is read is moved whenever the record would be.
constexpr std::size_t most_members_read = 8;

class Dissolver {
 public:
  explicit Dissolver(Function function)
      : original_(std::move(function)),
        size_(static_cast<std::uint32_t>(original_.code.size())),
        flow_(original_),
        parents_(1 + size_ * (1 + flow_.followed().size())) {
    std::iota(parents_.begin(), parents_.end(), 0);
    for (std::uint32_t at = 0; at < size_; ++at) {
      join_along_flow(at);
      join_operands(at);
    }
    for (const Register reg : flow_.followed()) join(value_before(0, reg), solid);
    check_members(find_made_records());
  }

  void dissolve(Function& function) {
    rewrite(function, [&](std::uint32_t at, const Instruction& instruction) {
      const auto web = keys_read_.find(record_web(at, instruction));
      if (web == keys_read_.end()) return function.code.push_back(instruction);
      replace(function, instruction, web->second);
    });
  }

 private:
  using Node = std::size_t;
  using Keys = std::set<std::uint32_t>;

  /// In the web of everything that must stay as it is.
  static constexpr Node solid = 0;

  Node result_of(std::uint32_t at) const {
    return flow_.rank_of(result_register(original_.code[at])) ? 1 + at : solid;
  }

  Node value_before(std::uint32_t at, Register reg) const {
    const std::optional<unsigned> rank = flow_.rank_of(reg);
    return rank ? 1 + size_ * (1 + std::size_t{*rank}) + at : solid;
  }

  Node web_of(Node node) {
    while (parents_[node] != node) node = parents_[node] = parents_[parents_[node]];
    return node;
  }

  /// The lesser node names the web, so `solid` always names its own.
  void join(Node one, Node other) {
    const auto [lesser, greater] = std::minmax({web_of(one), web_of(other)});
    parents_[greater] = lesser;
  }

  void join_along_flow(std::uint32_t at) {
    const Instruction& instruction = original_.code[at];
    for_each_successor(original_, at, [&](std::uint32_t to) {
      for (const Register reg : flow_.followed()) {
        if (!flow_.is_live_before(to, reg)) continue;
        const bool is_emptied = instruction.op == Op::Take && reg == instruction.b;
        const Node source = reg == result_register(instruction) ? result_of(at)
                            : is_emptied                        ? solid
                                                                : value_before(at, reg);
        join(source, value_before(to, reg));
      }
    });
  }

  void join_operands(std::uint32_t at) {
    const Instruction& instruction = original_.code[at];
    const auto [op, a, b, c, site] = instruction;
    if (op == Op::Copy || op == Op::Take) return join(result_of(at), value_before(at, b));
    const bool adds_number = op == Op::AddMember && original_.registers[a].type == Type::Float;
    if (op == Op::NewRecord || op == Op::GetMemberFloat || adds_number) return;
    join(result_of(at), solid);
    for_each_read(original_, instruction,
                  [&](Register reg) { join(value_before(at, reg), solid); });
  }

  /// The members that each NewRecord is sure to get before anything else sees it. A record that
  /// gets one any later could show it through a copy, and so stays solid.
  std::map<std::uint32_t, Keys> find_made_records() {
    const std::vector<bool> is_target = jump_targets(original_);
    std::map<std::uint32_t, Keys> made;
    std::map<Register, Keys*> unseen;
    for (std::uint32_t at = 0; at < size_; ++at) {
      const Instruction& instruction = original_.code[at];
      if (is_target[at] || has_target(instruction.op)) unseen.clear();
      if (instruction.op == Op::AddMember && unseen.contains(instruction.b)) {
        unseen[instruction.b]->insert(instruction.c);
        continue;
      }
      if (instruction.op == Op::AddMember) join(value_before(at, instruction.b), solid);
      for_each_read(original_, instruction, [&](Register reg) { unseen.erase(reg); });
      unseen.erase(result_register(instruction));
      if (instruction.op == Op::NewRecord) unseen[instruction.a] = &made[at];
    }
    return made;
  }

  /// A web in which a read could fault stays solid, as does one in which no record is made.
  void check_members(const std::map<std::uint32_t, Keys>& made) {
    for (const auto& [at, keys] : made) keys_read_.try_emplace(web_of(result_of(at)));
    for (std::uint32_t at = 0; at < size_; ++at) {
      const Instruction& instruction = original_.code[at];
      if (instruction.op != Op::GetMemberFloat) continue;
      const auto web = keys_read_.find(web_of(value_before(at, instruction.b)));
      if (web != keys_read_.end()) web->second.insert(instruction.c);
    }
    for (const auto& [at, keys] : made) {
      const auto web = keys_read_.find(web_of(result_of(at)));
      if (web == keys_read_.end()) continue;
      const Keys& read = web->second;
      if (web->first == solid || read.size() > most_members_read ||
          !std::includes(keys.begin(), keys.end(), read.begin(), read.end())) {
        keys_read_.erase(web);
      }
    }
  }

  Node record_web(std::uint32_t at, const Instruction& instruction) {
    switch (instruction.op) {
      case Op::NewRecord: return web_of(result_of(at));
      case Op::Copy:
      case Op::Take:
      case Op::AddMember:
      case Op::GetMemberFloat: return web_of(value_before(at, instruction.b));
      default: return solid;
    }
  }

  void replace(Function& function, const Instruction& instruction, const Keys& keys) {
    const auto [op, a, b, c, site] = instruction;
    const auto move = [&](Register to, Register from) {
      function.code.push_back({Op::MoveFloat, to, from, 0, instruction.site});
    };
    if (op == Op::GetMemberFloat) return move(a, member(function, b, c));
    if (op == Op::AddMember) {
      if (keys.contains(c)) move(member(function, b, c), a);
      return;
    }
    // Whatever the register held before must still be freed here.
    function.code.push_back({Op::LoadNull, a, 0, 0, site});
    if (op == Op::NewRecord) return;
    for (const std::uint32_t key : keys) move(member(function, a, key), member(function, b, key));
  }

  Register member(Function& function, Register record, std::uint32_t key) {
    const auto [found, is_new] = members_.try_emplace({record, key}, function.registers.size());
    if (is_new) function.registers.push_back({Type::Float});
    return found->second;
  }

  const Function original_;
  const std::uint32_t size_;
  const BoxFlow flow_;
  std::vector<Node> parents_;
  /// For each web that dissolves.
  std::unordered_map<Node, Keys> keys_read_;
  std::map<std::pair<Register, std::uint32_t>, Register> members_;
};

}  // namespace

void dissolve_records(Function& function) {
  const auto makes_record = [](const Instruction& each) { return each.op == Op::NewRecord; };
  if (function.code.size() > BoxFlow::longest_function ||
      std::none_of(function.code.begin(), function.code.end(), makes_record)) {
    return;
  }
  Dissolver(function).dissolve(function);
  tidy_boxes(function);
}

}  // namespace polyrun::vm
