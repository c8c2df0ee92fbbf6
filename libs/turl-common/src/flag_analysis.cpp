#include "flag_analysis.hpp"

#include <algorithm>
#include <compare>
#include <functional>
#include <numeric>
#include <queue>
#include <utility>

#include "flow_graph.hpp"

namespace polyrun::turl {

using bytecode::Op;

namespace {

/// A store to a flag or a check of it. Either way, the flag's value is known afterwards.
struct FlagEvent {
  Block block;
  std::uint32_t instruction;

  friend auto operator<=>(const FlagEvent&, const FlagEvent&) = default;
};

/// The events of each flag, in the order of the blocks.
class FlagEvents {
 public:
  FlagEvents(const bytecode::Function& main, std::span<const bytecode::Slot> constants,
             const FlowGraph& graph)
      : code_(main.code), constants_(constants), begins_(main.registers.size() + 1) {
    const std::vector<bool> is_flag = find_flags(main.registers.size());
    const auto for_each_event = [&](auto visit) {
      for (Block block = graph.size(); block-- > 0;) {
        for (std::uint32_t index = graph[block].end; index-- > graph[block].begin;) {
          if (is_event(code_[index]) && is_flag[code_[index].a]) {
            visit(code_[index].a, FlagEvent{block, index});
          }
        }
      }
    };
    // A counting sort, filled from the back.
    for_each_event([&](bytecode::Register flag, FlagEvent) { ++begins_[flag]; });
    std::partial_sum(begins_.begin(), begins_.end(), begins_.begin());
    events_.resize(begins_.back());
    for_each_event(
        [&](bytecode::Register flag, FlagEvent event) { events_[--begins_[flag]] = event; });
  }

  /// Empty for a register that is no flag.
  std::span<const FlagEvent> of(bytecode::Register flag) const {
    return std::span(events_).subspan(begins_[flag], begins_[flag + 1] - begins_[flag]);
  }
  bool is_check(FlagEvent event) const { return code_[event.instruction].op == Op::Expect; }
  bool value(FlagEvent event) const { return number_in(code_[event.instruction]) == 1; }
  Verdict verdict(FlagEvent check, bool known) const {
    return value(check) == known ? Verdict::Passes : Verdict::Fails;
  }

 private:
  static bool is_event(const bytecode::Instruction& instruction) {
    return instruction.op == Op::Expect || instruction.op == Op::LoadInt;
  }

  std::uint64_t number_in(const bytecode::Instruction& event) const {
    return event.op == Op::Expect ? event.b : constants_[event.b].integer;
  }

  std::vector<bool> find_flags(std::size_t register_count) const {
    std::vector<bool> is_flag(register_count);
    for (const bytecode::Instruction& instruction : code_) {
      if (instruction.op == Op::Expect) is_flag[instruction.a] = true;
    }
    for (const bytecode::Instruction& instruction : code_) {
      if (is_event(instruction)) {
        if (number_in(instruction) > 1) is_flag[instruction.a] = false;
      } else if (const bytecode::Register written = result_register(instruction);
                 written != bytecode::no_register) {
        is_flag[written] = false;
      }
    }
    return is_flag;
  }

  std::span<const bytecode::Instruction> code_;
  std::span<const bytecode::Slot> constants_;
  std::vector<std::uint32_t> begins_;
  std::vector<FlagEvent> events_;
};

/// Judges each check by the nearest event that dominates it.
class DominanceJudge {
 public:
  DominanceJudge(const FlowGraph& graph, const FlagEvents& events, std::vector<Verdict>& verdicts)
      : graph_(graph), events_(events), verdicts_(verdicts) {}

  void judge(bytecode::Register flag) {
    prepare(events_.of(flag));
    for (const FlagEvent event : in_dominance_order_) {
      while (!dominators_.empty() && !graph_.dominates(dominators_.back().block, event.block)) {
        dominators_.pop_back();
      }
      if (events_.is_check(event)) verdicts_[event.instruction] = verdict_on(event);
      dominators_.push_back(event);
    }
  }

 private:
  void prepare(std::span<const FlagEvent> events) {
    dominators_.clear();
    for (auto& stores : stores_of_) stores.clear();
    for (const FlagEvent event : events) {
      if (!events_.is_check(event)) stores_of_[events_.value(event)].push_back(event);
    }
    in_dominance_order_.assign(events.begin(), events.end());
    std::sort(in_dominance_order_.begin(), in_dominance_order_.end(),
              [&](FlagEvent a, FlagEvent b) {
                return std::pair(graph_.dominance_order(a.block), a.instruction) <
                       std::pair(graph_.dominance_order(b.block), b.instruction);
              });
  }

  Verdict verdict_on(FlagEvent check) const {
    bool known = false;
    FlagEvent from{0, 0};
    if (!dominators_.empty()) {
      from = dominators_.back();
      known = events_.value(from);
      if (from.block == check.block) return events_.verdict(check, known);
      if (const Region& region = graph_.region(from.block); region.loops) from = {region.first, 0};
    }
    // Every path from the dominator to the check stays within [from, to).
    const Region& region = graph_.region(check.block);
    const FlagEvent to = region.loops ? FlagEvent{region.last + 1, 0} : check;
    const std::vector<FlagEvent>& contrary = stores_of_[!known];
    const auto store = std::lower_bound(contrary.begin(), contrary.end(), from);
    return store != contrary.end() && *store < to ? Verdict::Open : events_.verdict(check, known);
  }

  const FlowGraph& graph_;
  const FlagEvents& events_;
  std::vector<Verdict>& verdicts_;
  std::vector<FlagEvent> in_dominance_order_;
  std::vector<FlagEvent> dominators_;
  std::array<std::vector<FlagEvent>, 2> stores_of_;
};

/// Judges the checks that are still open by exact data flow, with one bit for each flag of a batch.
class DataFlowJudge {
 public:
  static constexpr std::size_t batch_size = 64;

  DataFlowJudge(const FlowGraph& graph, const FlagEvents& events, std::vector<Verdict>& verdicts)
      : graph_(graph),
        events_(events),
        verdicts_(verdicts),
        states_(graph.size()),
        visits_left_(1'000'000 + 8 * static_cast<std::int64_t>(verdicts.size())) {
    for (Block block = graph.size(); block-- > 0;) {
      for (const Block next : graph[block].successors) {
        if (next != no_block) states_[next].first_predecessor = block;
      }
    }
  }

  /// False if the budget ran out first.
  bool judge(std::span<const bytecode::Register> batch) {
    // Before the first event all flags are 0, and after the last nobody asks.
    Block first = no_block;
    Block last = 0;
    for (const bytecode::Register flag : batch) {
      first = std::min(first, graph_.region(events_.of(flag).front().block).first);
      last = std::max(last, graph_.region(events_.of(flag).back().block).last);
    }
    start(first, last);
    for (std::size_t bit = 0; bit < batch.size(); ++bit) note_effects(batch[bit], bit);
    if (!propagate(last)) return false;
    for (std::size_t bit = 0; bit < batch.size(); ++bit) read_verdicts(batch[bit], bit);
    return true;
  }

 private:
  /// Indexed by a flag's value.
  using Masks = std::array<std::uint64_t, 2>;

  struct State {
    Masks possible_on_entry = {};
    /// What the block's own events leave the flags as.
    Masks certain_on_exit = {};
    Block first_predecessor = no_block;
    bool queued = false;
  };

  void start(Block first, Block last) {
    visits_left_ -= last - first + 1;
    for (Block block = first; block <= last; ++block) {
      State& state = states_[block];
      state.possible_on_entry = state.certain_on_exit = {};
      if (block == 0 || state.first_predecessor < first) flow_into(block, {~std::uint64_t{0}, 0});
    }
  }

  void note_effects(bytecode::Register flag, std::size_t bit) {
    for (const FlagEvent event : events_.of(flag)) {
      Masks& certain = states_[event.block].certain_on_exit;
      certain[events_.value(event)] |= std::uint64_t{1} << bit;
      certain[!events_.value(event)] &= ~(std::uint64_t{1} << bit);
    }
  }

  void flow_into(Block block, Masks possible) {
    State& state = states_[block];
    const Masks merged = {state.possible_on_entry[0] | possible[0],
                          state.possible_on_entry[1] | possible[1]};
    if (merged == state.possible_on_entry) return;
    state.possible_on_entry = merged;
    if (!std::exchange(state.queued, true)) queue_.push(block);
  }

  bool propagate(Block last) {
    while (!queue_.empty()) {
      if (--visits_left_ < 0) return false;
      const Block block = queue_.top();
      queue_.pop();
      State& state = states_[block];
      state.queued = false;
      const Masks& certain = state.certain_on_exit;
      const Masks possible = {(state.possible_on_entry[0] & ~certain[1]) | certain[0],
                              (state.possible_on_entry[1] & ~certain[0]) | certain[1]};
      for (const Block next : graph_[block].successors) {
        if (next <= last) flow_into(next, possible);
      }
    }
    return true;
  }

  /// An open check is its flag's first event in its block, or dominance would have settled it.
  void read_verdicts(bytecode::Register flag, std::size_t bit) {
    for (const FlagEvent event : events_.of(flag)) {
      Verdict& verdict = verdicts_[event.instruction];
      if (!events_.is_check(event) || verdict != Verdict::Open) continue;
      const Masks& possible = states_[event.block].possible_on_entry;
      const bool may_be_clear = (possible[0] >> bit & 1) != 0;
      const bool may_be_set = (possible[1] >> bit & 1) != 0;
      if (may_be_clear != may_be_set) verdict = events_.verdict(event, may_be_set);
    }
  }

  const FlowGraph& graph_;
  const FlagEvents& events_;
  std::vector<Verdict>& verdicts_;
  std::vector<State> states_;
  std::priority_queue<Block, std::vector<Block>, std::greater<>> queue_;
  std::int64_t visits_left_;
};

/// The flags that have an open check. Those with one in a loop, where it costs most, come first.
std::vector<bytecode::Register> open_flags(std::size_t register_count, const FlowGraph& graph,
                                           const FlagEvents& events,
                                           std::span<const Verdict> verdicts) {
  std::vector<bytecode::Register> looping;
  std::vector<bytecode::Register> others;
  for (bytecode::Register flag = 0; flag < register_count; ++flag) {
    bool is_open = false;
    bool loops = false;
    for (const FlagEvent event : events.of(flag)) {
      if (!events.is_check(event) || verdicts[event.instruction] != Verdict::Open) continue;
      is_open = true;
      loops = loops || graph.region(event.block).loops;
    }
    if (is_open) (loops ? looping : others).push_back(flag);
  }
  looping.insert(looping.end(), others.begin(), others.end());
  return looping;
}

}  // namespace

std::vector<Verdict> judge_flags(const bytecode::Function& main,
                                 std::span<const bytecode::Slot> constants) {
  const FlowGraph graph(main.code);
  std::vector<Verdict> verdicts(main.code.size(), Verdict::Unreachable);
  for (Block block = 0; block < graph.size(); ++block) {
    std::fill(verdicts.begin() + graph[block].begin, verdicts.begin() + graph[block].end,
              Verdict::Open);
  }

  const FlagEvents events(main, constants, graph);
  DominanceJudge by_dominance(graph, events, verdicts);
  for (bytecode::Register flag = 0; flag < main.registers.size(); ++flag) by_dominance.judge(flag);

  const std::vector<bytecode::Register> open =
      open_flags(main.registers.size(), graph, events, verdicts);
  if (open.empty()) return verdicts;
  DataFlowJudge by_data_flow(graph, events, verdicts);
  for (std::span<const bytecode::Register> rest = open; !rest.empty();) {
    const auto batch = rest.first(std::min(rest.size(), DataFlowJudge::batch_size));
    if (!by_data_flow.judge(batch)) break;
    rest = rest.subspan(batch.size());
  }
  return verdicts;
}

}  // namespace polyrun::turl
