#include "polyrun/vm/box_flow.hpp"

#include <algorithm>
#include <limits>

namespace polyrun::vm {

namespace {

/// Code without `goto` settles in about one sweep for each level of loops.
constexpr int most_sweeps = 16;

/// Repeats `sweep` until it reports no change. Returns false if that takes too long.
template <typename Sweep>
bool settle(Sweep sweep) {
  for (int count = 0; count < most_sweeps; ++count) {
    if (!sweep()) return true;
  }
  return false;
}

}  // namespace

BoxFlow::BoxFlow(const Function& function) : function_(function) {
  if (function.code.size() > longest_function) return;
  for (Register reg = 0; reg < function.registers.size(); ++reg) {
    if (followed_.size() == std::numeric_limits<Set>::digits) break;
    const auto [type, observed] = function.registers[reg];
    if (type == Type::Box && !observed) followed_.push_back(reg);
  }
  if (!followed_.empty() && !(find_live() && find_uncounted())) followed_.clear();
}

std::optional<unsigned> BoxFlow::rank_of(Register reg) const {
  const auto found = std::lower_bound(followed_.begin(), followed_.end(), reg);
  if (found == followed_.end() || *found != reg) return std::nullopt;
  return static_cast<unsigned>(found - followed_.begin());
}

BoxFlow::Set BoxFlow::set_of(Register reg) const {
  const std::optional<unsigned> rank = rank_of(reg);
  return rank ? Set{1} << *rank : 0;
}

bool BoxFlow::is_live_before(std::uint32_t instruction, Register reg) const {
  const Set set = set_of(reg);
  return set == 0 || (live_before_[instruction] & set) != 0;
}

bool BoxFlow::is_live_after(std::uint32_t instruction, Register reg) const {
  const Set set = set_of(reg);
  return set == 0 || (live_after(instruction) & set) != 0;
}

bool BoxFlow::is_uncounted_before(std::uint32_t instruction, Register reg) const {
  const Set set = set_of(reg);
  return set != 0 && (uncounted_before_[instruction] & set) != 0;
}

BoxFlow::Set BoxFlow::live_after(std::uint32_t instruction) const {
  Set live = 0;
  for_each_successor(function_, instruction, [&](std::uint32_t to) { live |= live_before_[to]; });
  return live;
}

bool BoxFlow::find_live() {
  const auto size = static_cast<std::uint32_t>(function_.code.size());
  live_before_.resize(size);
  std::vector<Set> written(size);
  for (std::uint32_t at = 0; at < size; ++at) {
    const Instruction& instruction = function_.code[at];
    for_each_read(function_, instruction, [&](Register reg) { live_before_[at] |= set_of(reg); });
    for_each_written(instruction, [&](Register reg) { written[at] |= set_of(reg); });
  }
  return settle([&] {
    Set gained = 0;
    for (std::uint32_t at = size; at-- > 0;) {
      const Set passing = live_after(at) & ~written[at];
      gained |= passing & ~live_before_[at];
      live_before_[at] |= passing;
    }
    return gained != 0;
  });
}

BoxFlow::Set BoxFlow::uncounted_after(std::uint32_t instruction) const {
  const Instruction& current = function_.code[instruction];
  const Set before = uncounted_before_[instruction];
  const Set result = set_of(result_register(current));
  switch (current.op) {
    case Op::LoadNull:
    case Op::BoxBool: return before | result;
    case Op::AsBool:
    case Op::AsFloat: return before | set_of(current.b);
    case Op::Copy:
    case Op::Take: {
      const bool passes_uncounted =
          function_.registers[current.b].type == Type::Float || (before & set_of(current.b)) != 0;
      const Set emptied = current.op == Op::Take ? set_of(current.b) : 0;
      return ((before | emptied) & ~result) | (passes_uncounted ? result : 0);
    }
    default: return before & ~result;
  }
}

bool BoxFlow::find_uncounted() {
  uncounted_before_.assign(function_.code.size(), ~Set{0});
  for (Register reg = 0; reg < function_.parameter_count; ++reg) {
    uncounted_before_[0] &= ~set_of(reg);
  }
  return settle([&] {
    Set lost_behind = 0;
    for (std::uint32_t at = 0; at < function_.code.size(); ++at) {
      const Set after = uncounted_after(at);
      for_each_successor(function_, at, [&](std::uint32_t to) {
        if (to <= at) lost_behind |= uncounted_before_[to] & ~after;
        uncounted_before_[to] &= after;
      });
    }
    return lost_behind != 0;
  });
}

}  // namespace polyrun::vm
