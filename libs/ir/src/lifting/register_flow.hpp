// What native code must know of the interpreter's registers, to take a frame over and to hand it
// back: which of them will be read again, and which may hold a reference.
#pragma once

#include <bitset>
#include <map>
#include <vector>

#include "lifting/ssa_builder.hpp"

namespace polyrun::ir {

class RegisterFlow {
 public:
  /// A region that mentions more than this cannot be followed.
  static constexpr std::size_t most_registers = 512;
  using Set = std::bitset<most_registers>;

  RegisterFlow(const bytecode::Function& function, Region region,
               const MentionedRegisters& mentioned);

  /// By index among the mentioned registers. Outside the region, all are taken to be live.
  Set live_before(std::uint32_t instruction) const;
  /// The registers that are not sure to be null at the region's entry.
  Set maybe_filled_at_entry(std::span<const std::vector<Register>> owned_boxes) const;
  /// The registers that are sure to hold a constant there, each with the instruction that loads it.
  std::map<Register, bytecode::Instruction> constants_at_entry() const;

 private:
  /// The union, over all paths from the function's start, of what `transfer(at, set)` makes of the
  /// set. It is full unless the region is the whole function.
  template <typename Transfer>
  Set flow_to_entry(Set at_start, Transfer transfer) const;
  bool contains(std::uint32_t at) const { return at >= region_.begin && at < region_.end; }

  const bytecode::Function& function_;
  Region region_;
  const MentionedRegisters& mentioned_;
  std::vector<Set> live_;
};

/// Whether a call or a MakeRecord keeps a reference to that argument.
bool keeps_argument(const bytecode::Instruction& instruction, std::size_t index,
                    std::span<const std::vector<Register>> owned_boxes);

}  // namespace polyrun::ir
