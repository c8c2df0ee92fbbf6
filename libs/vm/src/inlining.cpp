#include "polyrun/vm/inlining.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "polyrun/vm/builder.hpp"

namespace polyrun::vm {

namespace {

constexpr std::size_t largest_inlined_function = 48;
/// Each must be cleared at the end of the copy, which soon costs more than a call.
constexpr std::ptrdiff_t most_inlined_boxes = 4;
/// The instructions that inlining may add to a whole program.
constexpr std::size_t inlining_allowance = 20'000;
/// A caller that is left with no calls can be inlined in turn.
constexpr int inlining_rounds = 3;

bool is_inlinable(const Function& function) {
  const auto calls = [](const Instruction& each) {
    return each.op == Op::Call || each.op == Op::Invoke;
  };
  const auto is_box = [](RegisterInfo reg) { return reg.type == Type::Box; };
  return function.code.size() <= largest_inlined_function &&
         std::none_of(function.code.begin(), function.code.end(), calls) &&
         std::count_if(function.registers.begin(), function.registers.end(), is_box) <=
             most_inlined_boxes;
}

bool writes(const Function& function, Register reg) {
  bool found = false;
  for (const Instruction& instruction : function.code) {
    for_each_written(instruction, [&](Register written) { found = found || written == reg; });
  }
  return found;
}

bool is_jump_target(const Function& function, std::size_t index) {
  return std::any_of(function.code.begin(), function.code.end(), [&](const Instruction& each) {
    return has_target(each.op) && each.a == index;
  });
}

/// Rewrites one function.
class Inliner {
 public:
  Inliner(const Program& program, Function& caller) : program_(program), caller_(caller) {}

  template <typename Wanted>
  void run(Wanted wanted) {
    const std::vector<Instruction> original = std::exchange(caller_.code, {});
    std::vector<InlinedCall> earlier_inlined = std::exchange(caller_.inlined, {});
    std::vector<std::uint32_t> moved_to;
    std::vector<std::uint32_t> own_jumps;
    for (const Instruction& instruction : original) {
      moved_to.push_back(here());
      if (has_target(instruction.op)) own_jumps.push_back(here());
      if (wanted(instruction)) {
        copy_callee(instruction);
      } else {
        caller_.code.push_back(instruction);
      }
    }
    moved_to.push_back(here());
    for (const std::uint32_t jump : own_jumps)
      caller_.code[jump].a = moved_to[caller_.code[jump].a];
    for (const InlinedCall& call : earlier_inlined) {
      caller_.inlined.push_back({moved_to[call.begin], moved_to[call.end], call.site});
    }
  }

 private:
  std::uint32_t here() const { return static_cast<std::uint32_t>(caller_.code.size()); }

  void copy_callee(const Instruction& call) {
    const Function& callee = program_.functions[call.b];
    caller_.code.push_back({Op::EnterInlined, 1, 0, 0, call.site});
    const Register base = registers_for(call.b);
    const std::vector<Register> renamed = pass_arguments(call, base);

    std::vector<std::uint32_t> moved_to;
    std::vector<std::uint32_t> jumps;
    for (std::size_t index = 0; index < callee.code.size(); ++index) {
      moved_to.push_back(here());
      Instruction copy = rename(callee, callee.code[index], renamed);
      if (copy.op == Op::Return) {
        pass_result(call, copy, index != 0 && !is_jump_target(callee, index), base);
        if (index + 1 == callee.code.size()) break;
        copy = {Op::Jump, static_cast<std::uint32_t>(callee.code.size()), 0, 0, copy.site};
      }
      if (copy.op == Op::EnterInlined) ++copy.a;
      if (has_target(copy.op)) jumps.push_back(here());
      caller_.code.push_back(copy);
    }
    moved_to.push_back(here());
    for (const std::uint32_t jump : jumps) caller_.code[jump].a = moved_to[caller_.code[jump].a];

    caller_.inlined.push_back({moved_to.front(), here(), call.site});
    for (const InlinedCall& inner : callee.inlined) {
      caller_.inlined.push_back({moved_to[inner.begin], moved_to[inner.end], inner.site});
    }
    for (Register reg = 0; reg < renamed.size(); ++reg) {
      if (renamed[reg] == base + reg && callee.registers[reg].type == Type::Box) {
        caller_.code.push_back({Op::LoadNull, base + reg, 0, 0, call.site});
      }
    }
  }

  /// All copies of one callee share registers, as no two are active at once.
  Register registers_for(std::uint32_t callee) {
    const auto [found, is_new] = bases_.try_emplace(callee, caller_.registers.size());
    const auto& registers = program_.functions[callee].registers;
    if (is_new)
      caller_.registers.insert(caller_.registers.end(), registers.begin(), registers.end());
    return found->second;
  }

  /// A parameter that the callee only reads becomes the argument's own register.
  std::vector<Register> pass_arguments(const Instruction& call, Register base) {
    const Function& callee = program_.functions[call.b];
    const auto arguments = caller_.argument_list(call.c);
    std::vector<Register> renamed;
    for (Register reg = 0; reg < callee.registers.size(); ++reg) {
      const bool is_parameter = reg < arguments.size();
      renamed.push_back(is_parameter && !writes(callee, reg) ? arguments[reg] : base + reg);
      if (is_parameter && renamed.back() != arguments[reg]) {
        const Op move = move_op(callee.registers[reg].type);
        caller_.code.push_back({move, base + reg, arguments[reg], 0, call.site});
      }
    }
    return renamed;
  }

  void pass_result(const Instruction& call, const Instruction& returning, bool follows_previous,
                   Register base) {
    if (call.a == no_register || call.a == returning.a) return;
    const Type type = caller_.registers[call.a].type;
    Instruction& previous = caller_.code.back();
    if (follows_previous && type != Type::Box && returning.a >= base &&
        result_register(previous) == returning.a) {
      previous.a = call.a;
    } else {
      caller_.code.push_back({move_op(type), call.a, returning.a, 0, returning.site});
    }
  }

  Instruction rename(const Function& callee, Instruction instruction,
                     const std::vector<Register>& renamed) {
    const auto& operands = info(instruction.op).operands;
    for (std::size_t i = 0; i < operands.size(); ++i) {
      std::uint32_t& value = instruction.operand(i);
      if (operands[i] == Operand::Arguments) {
        const auto arguments = callee.argument_list(value);
        value = static_cast<std::uint32_t>(caller_.arguments.size());
        caller_.arguments.push_back(static_cast<std::uint32_t>(arguments.size()));
        for (const Register reg : arguments) caller_.arguments.push_back(renamed[reg]);
      } else if (reads_register(operands[i]) || writes_register(operands[i])) {
        if (value != no_register) value = renamed[value];
      }
    }
    return instruction;
  }

  const Program& program_;
  Function& caller_;
  std::unordered_map<std::uint32_t, Register> bases_;
};

}  // namespace

void inline_small_functions(Program& program) {
  std::size_t allowance = inlining_allowance;
  const auto wanted = [&](const Instruction& instruction) {
    return instruction.op == Op::Call && allowance >= largest_inlined_function &&
           is_inlinable(program.functions[instruction.b]);
  };
  for (int round = 0; round < inlining_rounds; ++round) {
    // Callees usually come after their callers.
    for (auto caller = program.functions.rbegin(); caller != program.functions.rend(); ++caller) {
      if (std::none_of(caller->code.begin(), caller->code.end(), wanted)) continue;
      // The caller is rewritten in a copy, since it may be among its own callees.
      Function rewritten = *caller;
      Inliner(program, rewritten).run([&](const Instruction& instruction) {
        if (!wanted(instruction)) return false;
        allowance -= program.functions[instruction.b].code.size();
        return true;
      });
      *caller = std::move(rewritten);
    }
  }
}

}  // namespace polyrun::vm
