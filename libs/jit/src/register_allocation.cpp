#include "register_allocation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "polyrun/ir/analysis/loops.hpp"

namespace polyrun::jit {

using ir::NodeId;

namespace {

constexpr double passes_in_a_loop = 8;
constexpr std::uint32_t deepest_weighed_loop = 8;
/// A store and a load, though neither holds up what follows as a use of memory does.
constexpr double cost_of_outliving_a_call = 1.5;

std::size_t index_of(Bank bank) {
  return static_cast<std::size_t>(bank);
}

/// By block: how often it is guessed to run.
std::vector<double> guess_frequencies(const ir::Graph& graph) {
  std::vector<double> frequencies;
  for (const std::uint32_t depth : find_nesting(graph)) {
    frequencies.push_back(std::pow(passes_in_a_loop, std::min(depth, deepest_weighed_loop)));
  }
  return frequencies;
}

}  // namespace

std::optional<std::vector<Location>> argument_locations(const RegisterFile& file,
                                                        const bytecode::Function& callee) {
  std::vector<Location> locations;
  std::array<std::size_t, 2> used = {};
  for (ir::Register reg = 0; reg < callee.parameter_count; ++reg) {
    const Bank bank = bank_of(callee.registers[reg].type);
    const std::size_t next = used[index_of(bank)]++;
    if (next == file[index_of(bank)].size()) return std::nullopt;
    locations.push_back({Location::Kind::Register, bank, file[index_of(bank)][next]});
  }
  return locations;
}

RegisterAllocation::RegisterAllocation(const ir::Graph& graph, const bytecode::Function& function,
                                       const RegisterFile& file)
    : graph_(graph),
      file_(file),
      liveness_(graph),
      dominators_(graph),
      webs_(find_webs(graph, liveness_)),
      places_(webs_.size()),
      web_of_(graph.node_count()) {
  for (std::size_t web = 0; web < webs_.size(); ++web) {
    for (const NodeId value : webs_[web].values) web_of_[value] = web;
  }
  weigh(function);
  std::vector<std::size_t> order(webs_.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](std::size_t one, std::size_t other) {
    return places_[one].priority > places_[other].priority;
  });
  for (const std::size_t web : order) choose(web);
}

bool RegisterAllocation::outlives(std::size_t web, NodeId call) const {
  const bool is_result = graph_[call].type && web_of_[call] == web;
  return !is_result && webs_[web].range.covers(liveness_.position(call) + 1);
}

void RegisterAllocation::weigh(const bytecode::Function& function) {
  const std::vector<double> frequencies = guess_frequencies(graph_);
  std::vector<NodeId> parameters;
  for_each_node(graph_, [&](NodeId id, const ir::Node& node) {
    const double frequency = frequencies[node.block];
    if (node.type && node.op != ir::Op::Phi) places_[web_of_[id]].priority += frequency;
    for (std::size_t i = 0; i < node.inputs.size(); ++i) {
      const NodeId input = node.inputs[i];
      const bool is_constant = graph_[input].is_constant();
      if (node.op != ir::Op::Phi) {
        if (!is_constant) places_[web_of_[input]].priority += frequency;
      } else if (is_constant || web_of_[input] != web_of_[id]) {
        const double moves = frequencies[graph_.blocks[node.block].predecessors[i]];
        places_[web_of_[id]].priority += moves;
        if (!is_constant) places_[web_of_[input]].priority += moves;
      }
    }
    if (node.op == ir::Op::Parameter) parameters.push_back(id);
    if (node.op != ir::Op::Call) return;
    prefer_convention(graph_.program->functions[node.immediate], node.inputs);
  });
  prefer_convention(function, parameters);

  for_each_node(graph_, [&](NodeId id, const ir::Node& node) {
    if (node.op != ir::Op::Call && node.op != ir::Op::Invoke) return;
    if (node.op == ir::Op::Call) calls_.push_back(id);
    for (std::size_t web = 0; web < webs_.size(); ++web) {
      if (!outlives(web, id)) continue;
      places_[web].outlives_calls = true;
      places_[web].priority -= cost_of_outliving_a_call * frequencies[node.block];
    }
  });
}

void RegisterAllocation::prefer_convention(const bytecode::Function& callee,
                                           const std::vector<NodeId>& arguments) {
  const auto locations = argument_locations(file_, callee);
  for (std::size_t i = 0; locations && i < arguments.size(); ++i) {
    if (!graph_[arguments[i]].is_constant())
      places_[web_of_[arguments[i]]].preferred = (*locations)[i];
  }
}

/// Best first. A result that shares a register with its left input saves a move.
std::vector<std::uint32_t> RegisterAllocation::candidates(std::size_t web, Bank bank) const {
  std::vector<std::uint32_t> registers;
  const auto consider = [&](Location location) {
    if (location.is_register() && location.bank == bank) registers.push_back(location.index);
  };
  if (const auto preferred = places_[web].preferred) consider(*preferred);
  for (const NodeId value : webs_[web].values) {
    const std::vector<NodeId>& inputs = graph_[value].inputs;
    if (inputs.empty() || graph_[inputs.front()].is_constant()) continue;
    if (places_[web_of_[inputs.front()]].is_chosen) consider(location(inputs.front()));
  }
  // The last registers carry no arguments, and are the likeliest to survive a call to the runtime.
  registers.insert(registers.end(), file_[index_of(bank)].rbegin(), file_[index_of(bank)].rend());
  return registers;
}

void RegisterAllocation::choose(std::size_t web) {
  const ir::LiveRange& range = webs_[web].range;
  const Bank bank = bank_of(graph_[webs_[web].values.front()].type.value());
  Place& place = places_[web];
  bool has_register = false;
  for (const std::uint32_t reg :
       place.priority > 0 ? candidates(web, bank) : std::vector<std::uint32_t>()) {
    ir::LiveRange& taken = registers_[index_of(bank)][reg];
    if (taken.overlaps(range)) continue;
    taken.add(range);
    place.location = {Location::Kind::Register, bank, reg};
    has_register = true;
    break;
  }
  place.is_chosen = true;
  if (has_register && !place.outlives_calls) return;

  auto slot = std::find_if(slots_.begin(), slots_.end(),
                           [&](const ir::LiveRange& taken) { return !taken.overlaps(range); });
  if (slot == slots_.end()) slot = slots_.emplace(slot);
  slot->add(range);
  place.on_stack = {Location::Kind::StackSlot, bank,
                    static_cast<std::uint32_t>(slot - slots_.begin())};
  if (!has_register) place.location = place.on_stack;
}

std::vector<Location> RegisterAllocation::registers_in_use(NodeId node) const {
  std::vector<Location> in_use;
  for (const Bank bank : {Bank::General, Bank::Float}) {
    for (const std::uint32_t reg : file_[index_of(bank)]) {
      if (registers_[index_of(bank)][reg].covers(liveness_.position(node))) {
        in_use.push_back({Location::Kind::Register, bank, reg});
      }
    }
  }
  return in_use;
}

bool RegisterAllocation::is_free_after(Location location, NodeId node) const {
  return location.is_register() &&
         !registers_[index_of(location.bank)][location.index].covers(liveness_.position(node) + 1);
}

/// Whether a call on every path to this one has stored the same value already.
bool RegisterAllocation::is_stored_before(std::size_t web, NodeId call) const {
  const auto precedes = [&](NodeId earlier, NodeId later) {
    if (graph_[earlier].block == graph_[later].block) {
      return liveness_.position(earlier) < liveness_.position(later);
    }
    return dominators_.dominates(graph_[earlier].block, graph_[later].block);
  };
  const std::vector<NodeId>& values = webs_[web].values;
  const auto value = std::find_if(values.begin(), values.end(),
                                  [&](NodeId each) { return liveness_.outlives(each, call); });
  return value != values.end() && std::any_of(calls_.begin(), calls_.end(), [&](NodeId other) {
           return precedes(*value, other) && precedes(other, call);
         });
}

std::vector<RegisterAllocation::Spill> RegisterAllocation::spills_around(NodeId call) const {
  std::vector<Spill> spills;
  for (std::size_t web = 0; web < webs_.size(); ++web) {
    if (places_[web].location.is_register() && outlives(web, call)) {
      spills.push_back({places_[web].location, places_[web].on_stack, is_stored_before(web, call)});
    }
  }
  return spills;
}

}  // namespace polyrun::jit
