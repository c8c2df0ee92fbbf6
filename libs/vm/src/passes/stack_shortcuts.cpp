#include <algorithm>
#include <span>

#include "passes/rewriting.hpp"
#include "polyrun/vm/passes.hpp"

namespace polyrun::vm {

namespace {

/// Keeps the search for a register that is both pushed and popped short.
constexpr std::size_t most_bypassing_values = 8;

bool may_push(Op op) {
  return op == Op::Push || op == Op::Call || op == Op::Invoke;
}

bool has_only_own_level(const Function& function) {
  const auto opens = [](const Instruction& instruction) { return instruction.op == Op::OpenStack; };
  const auto closes_another = [](const Instruction& instruction) {
    return instruction.op == Op::CloseStackTop ||
           (instruction.op == Op::CloseStack && instruction.a != 1);
  };
  return opens(function.code.front()) &&
         std::count_if(function.code.begin(), function.code.end(), opens) == 1 &&
         std::none_of(function.code.begin(), function.code.end(), closes_another);
}

bool may_push_before_closing(const Function& function) {
  std::vector<bool> follows_push(function.code.size());
  std::vector<std::uint32_t> unexplored;
  const auto reach = [&](std::uint32_t at) {
    if (!follows_push[at]) unexplored.push_back(at);
    follows_push[at] = true;
  };
  for (std::uint32_t at = 0; at < function.code.size(); ++at) {
    if (may_push(function.code[at].op)) reach(at);
  }
  while (!unexplored.empty()) {
    const std::uint32_t at = unexplored.back();
    unexplored.pop_back();
    if (function.code[at].op == Op::CloseStack) return true;
    for_each_successor(function, at, reach);
  }
  return false;
}

/// Turns the pops that take what the `count` pushes before `end` gave into moves, and returns how
/// many, which are the last of those pushes.
std::size_t pop_from_registers(Function& function, const std::vector<bool>& is_target,
                               std::uint32_t end, std::size_t count) {
  const auto pushes = std::span(function.code).first(end).last(count);
  const bool enters_call = function.code[end].op == Op::EnterInlined && !is_target[end];
  std::size_t moved = 0;
  for (std::uint32_t at = end + (enters_call ? 1 : 0); moved < count && !is_target[at]; ++at) {
    Instruction& pop = function.code[at];
    const Register pushed = pushes[count - 1 - moved].a;
    const bool cannot_fail = pop.op == Op::Pop || (pop.op == Op::PopFloat &&
                                                   function.registers[pushed].type == Type::Float);
    const auto is_overwritten = [&](const Instruction& push) { return push.a == pop.a; };
    if (!cannot_fail || std::any_of(pushes.begin(), pushes.end(), is_overwritten)) break;
    pop = {pop.op == Op::Pop ? Op::Copy : Op::MoveFloat, pop.a, pushed, 0, pop.site};
    ++moved;
  }
  return moved;
}

}  // namespace

void drop_empty_stack_level(Function& function) {
  if (!has_only_own_level(function) || may_push_before_closing(function)) return;
  rewrite(function, [&](std::uint32_t, const Instruction& instruction) {
    if (instruction.op != Op::OpenStack && instruction.op != Op::CloseStack) {
      function.code.push_back(instruction);
    }
  });
}

void bypass_stack(Function& function) {
  if (function.inlined.empty()) return;
  const std::vector<bool> is_target = jump_targets(function);
  std::vector<bool> is_bypassed(function.code.size());
  std::size_t pushes = 0;
  for (std::uint32_t at = 0; at < function.code.size(); ++at) {
    if (function.code[at].op == Op::Push) {
      pushes = is_target[at] ? 1 : std::min(pushes + 1, most_bypassing_values);
    } else if (pushes != 0) {
      const std::size_t moved =
          pop_from_registers(function, is_target, at, std::exchange(pushes, 0));
      for (std::size_t back = 1; back <= moved; ++back) is_bypassed[at - back] = true;
    }
  }
  rewrite(function, [&](std::uint32_t at, const Instruction& instruction) {
    if (!is_bypassed[at]) function.code.push_back(instruction);
  });
}

}  // namespace polyrun::vm
