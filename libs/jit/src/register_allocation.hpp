// Gives a region's busiest integer and float registers a machine register each, for the whole
// region; two that are never live together may share one. The rest stay in the frame, as boxes do.
//
// Only the 64 busiest compete, so that a set of them is one word and liveness is cheap.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

#include "polyrun/bytecode/program.hpp"
#include "polyrun/vm/native_tier.hpp"

namespace polyrun::jit {

class RegisterAllocation {
 public:
  /// A set of the registers that competed.
  using Set = std::uint64_t;

  struct Home {
    vm::Register reg;
    vm::Type type;
    /// Which of the machine registers on offer for its type.
    unsigned number;
  };

  RegisterAllocation(const vm::Function& function, vm::Region region, unsigned int_count,
                     unsigned float_count);

  /// Nothing if it stays in the frame.
  std::optional<unsigned> home_of(vm::Register reg) const;
  Set set_of(vm::Register reg) const;
  /// What may yet be read when this instruction is next. Outside the region, everything.
  Set live_before(std::uint32_t instruction) const;
  Set live_after(std::uint32_t instruction) const;
  Set observed() const { return observed_; }
  /// The others always match their slots in the frame, and need no storing.
  Set written() const { return written_; }

  /// Calls `visit(home)` for each member of `set` that has a home.
  template <typename Visit>
  void for_each_home(Set set, Visit visit) const {
    for (set &= housed_; set != 0; set &= set - 1) visit(homes_[std::countr_zero(set)]);
  }

 private:
  void choose_competitors();
  void find_liveness();
  void assign_homes(unsigned int_count, unsigned float_count);

  const vm::Function& function_;
  vm::Region region_;
  /// Busiest first.
  std::vector<Home> homes_;
  std::unordered_map<vm::Register, unsigned> ranks_;
  std::vector<Set> live_before_;
  Set everything_ = 0;
  Set observed_ = 0;
  Set written_ = 0;
  Set housed_ = 0;
};

}  // namespace polyrun::jit
