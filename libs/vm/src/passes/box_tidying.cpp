#include "passes/rewriting.hpp"
#include "polyrun/vm/box_flow.hpp"
#include "polyrun/vm/passes.hpp"

namespace polyrun::vm {

namespace {

void take_last_copies(Function& function) {
  const BoxFlow flow(function);
  // A parameter that is never written holds no reference of its own to hand on.
  const std::vector<bool> written = written_registers(function);
  for (std::uint32_t at = 0; at < function.code.size(); ++at) {
    Instruction& copy = function.code[at];
    if (copy.op == Op::Copy && written[copy.b] && !flow.is_live_after(at, copy.b)) {
      copy.op = Op::Take;
    }
  }
}

void drop_idle_instructions(Function& function) {
  const Function original = function;
  const BoxFlow flow(original);
  const std::vector<bool> is_target = jump_targets(original);
  // Whether the previous instruction filled an empty register only for this one to empty it again.
  const auto takes_fresh_result = [&](std::uint32_t at, const Instruction& take) {
    if (take.op != Op::Take || at == 0 || is_target[at]) return false;
    const Instruction& previous = original.code[at - 1];
    return result_register(previous) == take.b && !flow.is_live_after(at, take.b) &&
           !flow.is_live_before(at - 1, take.b) && flow.is_uncounted_before(at - 1, take.b);
  };
  rewrite(function, [&](std::uint32_t at, const Instruction& instruction) {
    if (takes_fresh_result(at, instruction)) {
      function.code.back().a = instruction.a;
    } else if (instruction.op != Op::LoadNull || flow.is_live_after(at, instruction.a) ||
               !flow.is_uncounted_before(at, instruction.a)) {
      function.code.push_back(instruction);
    }
  });
}

}  // namespace

void tidy_boxes(Function& function) {
  if (function.code.size() > BoxFlow::longest_function || owned_boxes(function).empty()) return;
  take_last_copies(function);
  drop_idle_instructions(function);
}

}  // namespace polyrun::vm
