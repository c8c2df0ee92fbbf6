#include "tidy.hpp"

#include <limits>
#include <vector>

#include "flag_analysis.hpp"

namespace polyrun::turl {

using bytecode::Op;

namespace {

/// Calls `is_needless(index)` for each instruction in order; it may rewrite later ones. A jump to
/// an instruction that goes lands on the next one that stays.
template <typename Predicate>
void drop_instructions(std::vector<bytecode::Instruction>& code, Predicate is_needless) {
  std::vector<std::uint32_t> new_index(code.size());
  std::uint32_t kept = 0;
  for (std::size_t index = 0; index < code.size(); ++index) {
    new_index[index] = kept;
    if (!is_needless(index)) code[kept++] = code[index];
  }
  code.resize(kept);
  for (bytecode::Instruction& instruction : code) {
    if (has_target(instruction.op)) instruction.a = new_index[instruction.a];
  }
}

void drop_proven_checks_and_dead_code(bytecode::Function& main,
                                      std::span<const bytecode::Slot> constants) {
  const std::vector<Verdict> verdicts = judge_flags(main, constants);
  drop_instructions(main.code, [&](std::size_t index) {
    return verdicts[index] == Verdict::Passes || verdicts[index] == Verdict::Unreachable;
  });
}

void drop_unread_loads(bytecode::Function& main) {
  std::vector<bool> is_read(main.registers.size());
  for (const bytecode::Instruction& instruction : main.code) {
    for_each_read(main, instruction, [&](bytecode::Register reg) { is_read[reg] = true; });
  }
  drop_instructions(main.code, [&](std::size_t index) {
    const bytecode::Instruction& load = main.code[index];
    return load.op == Op::LoadInt && !is_read[load.a] && !main.registers[load.a].observed;
  });
}

void thread_forward_jumps(std::vector<bytecode::Instruction>& code) {
  for (std::size_t index = code.size(); index-- > 0;) {
    bytecode::Instruction& jump = code[index];
    if (!has_target(jump.op) || jump.a <= index) continue;
    const bytecode::Instruction& landing = code[jump.a];
    if (landing.op == Op::Jump && landing.a > jump.a) jump.a = landing.a;
  }
}

/// Turns a branch over a jump into the opposite branch, and drops jumps to the next instruction.
void drop_needless_jumps(bytecode::Function& main) {
  std::vector<bytecode::Instruction>& code = main.code;
  const std::vector<bool> is_target = jump_targets(main);
  drop_instructions(code, [&](std::size_t index) {
    const bytecode::Instruction jump = code[index];
    if (!has_target(jump.op)) return false;
    if (jump.a == index + 1) return true;
    if (jump.op == Op::Jump || jump.a != index + 2 || is_target[index + 1]) return false;
    bytecode::Instruction& skipped = code[index + 1];
    if (skipped.op != Op::Jump) return false;
    skipped = {negated(jump.op), skipped.a, jump.b, jump.c, skipped.site};
    return true;
  });
}

bool is_integer_arithmetic(Op op) {
  const auto& operands = info(op).operands;
  return operands[0] == bytecode::Operand::IntOut && operands[1] == bytecode::Operand::IntIn &&
         (operands[2] == bytecode::Operand::IntIn || operands[2] == bytecode::Operand::Immediate);
}

/// `t := x; t := t op y` becomes `t := x op y`.
void absorb_copy(const bytecode::Instruction& copy, bytecode::Instruction& update) {
  if (update.b == copy.a) update.b = copy.b;
  if (update.c == copy.a && info(update.op).operands[2] == bytecode::Operand::IntIn)
    update.c = copy.b;
}

/// `t := k; t := t op y` becomes `t := y op k`, for an `op` that commutes.
bool absorb_constant(std::int64_t constant, bytecode::Instruction& update) {
  if (update.b != update.a || update.c == update.a) return false;
  if (update.op != Op::AddInt && update.op != Op::MulInt) return false;
  using Limits = std::numeric_limits<std::int32_t>;
  if (constant < Limits::min() || constant > Limits::max()) return false;
  update = {update.op == Op::AddInt ? Op::AddIntK : Op::MulIntK, update.a, update.c,
            static_cast<std::uint32_t>(constant), update.site};
  return true;
}

void absorb_first_operands(bytecode::Function& main, std::span<const bytecode::Slot> constants) {
  const std::vector<bool> is_target = jump_targets(main);
  drop_instructions(main.code, [&](std::size_t index) {
    const bytecode::Instruction& first = main.code[index];
    if (first.op != Op::MoveInt && first.op != Op::LoadInt) return false;
    bytecode::Instruction& update = main.code[index + 1];
    // If the update faults, an observed register must hold the first value.
    if (is_target[index + 1] || !is_integer_arithmetic(update.op) || update.a != first.a ||
        main.registers[first.a].observed) {
      return false;
    }
    if (first.op == Op::LoadInt) return absorb_constant(constants[first.b].integer, update);
    absorb_copy(first, update);
    return true;
  });
}

}  // namespace

void tidy(bytecode::Function& main, std::span<const bytecode::Slot> constants) {
  drop_proven_checks_and_dead_code(main, constants);
  drop_unread_loads(main);
  drop_needless_jumps(main);
  thread_forward_jumps(main.code);
  absorb_first_operands(main, constants);
  main.code.shrink_to_fit();
}

}  // namespace polyrun::turl
