#include "lifting/register_flow.hpp"

#include <algorithm>
#include <utility>

namespace polyrun::ir {

RegisterFlow::RegisterFlow(const bytecode::Function& function, Region region,
                           const MentionedRegisters& mentioned)
    : function_(function),
      region_(region),
      mentioned_(mentioned),
      live_(region.end - region.begin) {
  for (bool changed = true; std::exchange(changed, false);) {
    for (std::uint32_t at = region.end; at-- > region.begin;) {
      const bytecode::Instruction& instruction = function.code[at];
      Set live;
      for_each_successor(function, at, [&](std::uint32_t next) { live |= live_before(next); });
      for_each_written(instruction, [&](Register reg) { live.reset(mentioned.index_of(reg)); });
      for_each_read(function, instruction,
                    [&](Register reg) { live.set(mentioned.index_of(reg)); });
      changed |= std::exchange(live_[at - region.begin], live) != live;
    }
  }
}

RegisterFlow::Set RegisterFlow::live_before(std::uint32_t instruction) const {
  return contains(instruction) ? live_[instruction - region_.begin] : Set().set();
}

RegisterFlow::Set RegisterFlow::maybe_filled_at_entry(
    std::span<const std::vector<Register>> owned_boxes) const {
  if (live_.size() != function_.code.size()) return Set().set();
  std::vector<Set> filled(live_.size());
  for (Register reg = 0; reg < function_.parameter_count; ++reg) filled[0].set(reg);

  for (bool changed = true; std::exchange(changed, false);) {
    for (std::uint32_t at = 0; at < filled.size(); ++at) {
      const bytecode::Instruction& instruction = function_.code[at];
      Set after = filled[at];
      if (instruction.op == bytecode::Op::Take) after.reset(mentioned_.index_of(instruction.b));
      if (info(instruction.op).operands[2] == bytecode::Operand::Arguments) {
        const bytecode::Arguments list = function_.argument_list(instruction.c);
        for (std::size_t i = 0; i < list.registers.size(); ++i) {
          if (!list.is_moved(i) || !keeps_argument(instruction, i, owned_boxes)) continue;
          after.reset(mentioned_.index_of(list.registers[i]));
        }
      }
      if (const Register result = result_register(instruction); result != bytecode::no_register) {
        after[mentioned_.index_of(result)] = instruction.op != bytecode::Op::LoadNull;
      }
      for_each_successor(function_, at, [&](std::uint32_t next) {
        changed |= next <= at && (after & ~filled[next]).any();
        filled[next] |= after;
      });
    }
  }
  return filled[region_.entry];
}

bool keeps_argument(const bytecode::Instruction& instruction, std::size_t index,
                    std::span<const std::vector<Register>> owned_boxes) {
  if (instruction.op != bytecode::Op::Call) return instruction.op == bytecode::Op::MakeRecord;
  const std::vector<Register>& owned = owned_boxes[instruction.b];
  return std::binary_search(owned.begin(), owned.end(), index);
}

}  // namespace polyrun::ir
