#include "register_allocation.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace polyrun::jit {

namespace {

constexpr std::size_t most_competitors = std::numeric_limits<RegisterAllocation::Set>::digits;

/// By instruction of the region: a guess at how often it runs, from the loops around it.
std::vector<std::uint64_t> frequencies(const vm::Function& function, vm::Region region) {
  const std::uint32_t size = region.end - region.begin;
  // Several jumps back to one place make one loop.
  std::vector<std::uint32_t> loop_ends(size);
  for (std::uint32_t at = region.begin; at < region.end; ++at) {
    const vm::Instruction& jump = function.code[at];
    if (has_target(jump.op) && region.begin <= jump.a && jump.a <= at) {
      loop_ends[jump.a - region.begin] = at - region.begin + 1;
    }
  }
  std::vector<std::uint64_t> frequency(size);
  std::vector<int> loops_ending(size + 1);
  int depth = 0;
  for (std::uint32_t at = 0; at < size; ++at) {
    depth -= loops_ending[at];
    if (loop_ends[at] != 0) {
      ++depth;
      ++loops_ending[loop_ends[at]];
    }
    frequency[at] = std::uint64_t{1} << (3 * std::min(depth, 12));
  }
  return frequency;
}

}  // namespace

RegisterAllocation::RegisterAllocation(const vm::Function& function, vm::Region region,
                                       unsigned int_count, unsigned float_count)
    : function_(function), region_(region) {
  choose_competitors();
  find_liveness();
  assign_homes(int_count, float_count);
}

void RegisterAllocation::choose_competitors() {
  const std::vector<std::uint64_t> frequency = frequencies(function_, region_);
  std::unordered_map<vm::Register, std::uint64_t> uses;
  for (std::uint32_t at = region_.begin; at < region_.end; ++at) {
    const auto count = [&](vm::Register reg) {
      if (reg == vm::no_register || function_.registers[reg].type == vm::Type::Box) return;
      uses[reg] += frequency[at - region_.begin];
    };
    for_each_read(function_, function_.code[at], count);
    count(result_register(function_.code[at]));
  }

  std::vector<std::pair<vm::Register, std::uint64_t>> ranked(uses.begin(), uses.end());
  std::sort(ranked.begin(), ranked.end(), [](const auto& one, const auto& other) {
    return std::pair(other.second, one.first) < std::pair(one.second, other.first);
  });
  ranked.resize(std::min(ranked.size(), most_competitors));
  for (const auto& [reg, weight] : ranked) {
    ranks_[reg] = static_cast<unsigned>(homes_.size());
    homes_.push_back({reg, function_.registers[reg].type, 0});
    everything_ |= set_of(reg);
  }
}

void RegisterAllocation::find_liveness() {
  for (const Home& home : homes_) {
    if (function_.registers[home.reg].observed) observed_ |= set_of(home.reg);
  }
  std::vector<Set> writes;
  for (std::uint32_t at = region_.begin; at < region_.end; ++at) {
    Set reads = observed_;
    for_each_read(function_, function_.code[at], [&](vm::Register reg) { reads |= set_of(reg); });
    live_before_.push_back(reads);
    writes.push_back(set_of(result_register(function_.code[at])));
    written_ |= writes.back();
  }

  for (bool grew = true; grew;) {
    grew = false;
    for (std::uint32_t at = region_.end; at-- > region_.begin;) {
      Set& live = live_before_[at - region_.begin];
      const Set passing = live_after(at) & ~writes[at - region_.begin];
      grew = grew || (passing & ~live) != 0;
      live |= passing;
    }
  }
}

void RegisterAllocation::assign_homes(unsigned int_count, unsigned float_count) {
  std::array<Set, most_competitors> conflicts{};
  Set previous = 0;
  const auto keep_apart = [&](Set together) {
    if (std::exchange(previous, together) == together) return;
    for (Set rest = together; rest != 0; rest &= rest - 1) {
      conflicts[std::countr_zero(rest)] |= together;
    }
  };
  for (std::uint32_t at = region_.begin; at < region_.end; ++at) {
    keep_apart(live_before(at));
    keep_apart(live_after(at) | set_of(result_register(function_.code[at])));
  }

  std::vector<Set> int_tenants(int_count);
  std::vector<Set> float_tenants(float_count);
  for (std::size_t rank = 0; rank < homes_.size(); ++rank) {
    auto& tenants = homes_[rank].type == vm::Type::Int ? int_tenants : float_tenants;
    const auto vacancy = std::find_if(tenants.begin(), tenants.end(),
                                      [&](Set others) { return (others & conflicts[rank]) == 0; });
    if (vacancy == tenants.end()) continue;
    homes_[rank].number = static_cast<unsigned>(vacancy - tenants.begin());
    *vacancy |= Set{1} << rank;
    housed_ |= Set{1} << rank;
  }
}

std::optional<unsigned> RegisterAllocation::home_of(vm::Register reg) const {
  const Set set = set_of(reg) & housed_;
  return set == 0 ? std::nullopt : std::optional(homes_[std::countr_zero(set)].number);
}

RegisterAllocation::Set RegisterAllocation::set_of(vm::Register reg) const {
  const auto found = ranks_.find(reg);
  return found == ranks_.end() ? 0 : Set{1} << found->second;
}

RegisterAllocation::Set RegisterAllocation::live_before(std::uint32_t instruction) const {
  const bool inside = region_.begin <= instruction && instruction < region_.end;
  return inside ? live_before_[instruction - region_.begin] : everything_;
}

RegisterAllocation::Set RegisterAllocation::live_after(std::uint32_t instruction) const {
  Set live = 0;
  for_each_successor(function_, instruction, [&](std::uint32_t to) { live |= live_before(to); });
  return live;
}

}  // namespace polyrun::jit
