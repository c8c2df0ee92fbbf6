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

template <typename Transfer>
RegisterFlow::Set RegisterFlow::flow_to_entry(Set at_start, Transfer transfer) const {
  if (live_.size() != function_.code.size()) return Set().set();
  std::vector<Set> before(live_.size());
  before[0] = at_start;
  for (bool changed = true; std::exchange(changed, false);) {
    for (std::uint32_t at = 0; at < before.size(); ++at) {
      Set after = before[at];
      transfer(at, after);
      for_each_successor(function_, at, [&](std::uint32_t next) {
        changed |= next <= at && (after & ~before[next]).any();
        before[next] |= after;
      });
    }
  }
  return before[region_.entry];
}

RegisterFlow::Set RegisterFlow::maybe_filled_at_entry(
    std::span<const std::vector<Register>> owned_boxes) const {
  Set parameters;
  for (Register reg = 0; reg < function_.parameter_count; ++reg) parameters.set(reg);
  return flow_to_entry(parameters, [&](std::uint32_t at, Set& filled) {
    const bytecode::Instruction& instruction = function_.code[at];
    if (instruction.op == bytecode::Op::Take) filled.reset(mentioned_.index_of(instruction.b));
    if (info(instruction.op).operands[2] == bytecode::Operand::Arguments) {
      const bytecode::Arguments list = function_.argument_list(instruction.c);
      for (std::size_t i = 0; i < list.registers.size(); ++i) {
        if (!list.is_moved(i) || !keeps_argument(instruction, i, owned_boxes)) continue;
        filled.reset(mentioned_.index_of(list.registers[i]));
      }
    }
    if (const Register result = result_register(instruction); result != bytecode::no_register) {
      filled[mentioned_.index_of(result)] = instruction.op != bytecode::Op::LoadNull;
    }
  });
}

// Lowering loads the constants of all loops in the function's first block, which every path runs.
std::map<Register, bytecode::Instruction> RegisterFlow::constants_at_entry() const {
  if (live_.size() != function_.code.size()) return {};
  std::map<Register, std::uint32_t> loads;
  for (std::uint32_t at = 0; at < region_.entry && !ends_block(function_.code[at].op); ++at) {
    const bytecode::Instruction& instruction = function_.code[at];
    if (!is_operation(from_bytecode(instruction.op)) &&
        is_immediate(info(instruction.op).operands[1])) {
      loads[instruction.a] = at;
    }
  }
  const Set overwritten = flow_to_entry({}, [&](std::uint32_t at, Set& written) {
    for_each_written(function_.code[at], [&](Register reg) {
      const auto load = loads.find(reg);
      written[mentioned_.index_of(reg)] = load == loads.end() || load->second != at;
    });
  });
  std::map<Register, bytecode::Instruction> constants;
  for (const auto& [reg, at] : loads) {
    if (!overwritten[mentioned_.index_of(reg)]) constants.emplace(reg, function_.code[at]);
  }
  return constants;
}

bool keeps_argument(const bytecode::Instruction& instruction, std::size_t index,
                    std::span<const std::vector<Register>> owned_boxes) {
  if (instruction.op != bytecode::Op::Call) return instruction.op == bytecode::Op::MakeRecord;
  const std::vector<Register>& owned = owned_boxes[instruction.b];
  return std::binary_search(owned.begin(), owned.end(), index);
}

}  // namespace polyrun::ir
