#include "polyrun/bytecode/program.hpp"

#include "polyrun/bytecode/arithmetic.hpp"

namespace polyrun::bytecode {

std::vector<Register> owned_boxes(const Function& function) {
  std::vector<bool> written(function.registers.size());
  for (const Instruction& instruction : function.code) {
    for_each_written(instruction, [&](Register reg) { written[reg] = true; });
  }
  for (std::size_t at = 0; at < function.arguments.size(); at += 2 + function.arguments[at]) {
    const Arguments list = function.argument_list(static_cast<std::uint32_t>(at));
    for (std::size_t i = 0; i < list.registers.size(); ++i) {
      if (list.is_moved(i)) written[list.registers[i]] = true;
    }
  }
  std::vector<Register> owned;
  for (Register reg = 0; reg < written.size(); ++reg) {
    const auto [type, observed, borrowed] = function.registers[reg];
    if (type == Type::Box && !borrowed && (written[reg] || observed)) owned.push_back(reg);
  }
  return owned;
}

bool admits_constant(Op variant, Slot constant) {
  if (variant == Op::ModFloatK) return Divisor::suits(constant.number);
  if (info(variant).operands[2] != Operand::Immediate) return true;
  return constant.integer == static_cast<std::int32_t>(constant.integer) &&
         (variant != Op::DivIntK || constant.integer >= 2);
}

}  // namespace polyrun::bytecode
