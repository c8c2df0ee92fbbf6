#include <algorithm>
#include <unordered_map>
#include <utility>

#include "passes/rewriting.hpp"
#include "polyrun/bytecode/builder.hpp"
#include "polyrun/vm/passes.hpp"

namespace polyrun::vm {

namespace {

constexpr std::size_t largest_inlined_function = 48;
constexpr std::size_t largest_base_case = 4;
/// A copy brings all its function's registers along, and a base case its argument lists too.
constexpr std::size_t largest_tables = 96;
/// Each may have to be cleared at the end of the copy, which soon costs more than a call.
constexpr std::size_t most_inlined_boxes = 8;
/// The instructions that inlining may add to a whole program.
constexpr std::size_t inlining_allowance = 20'000;
/// A caller that is left with no calls can be inlined in turn.
constexpr int inlining_rounds = 3;

bool calls(const Instruction& instruction) {
  return instruction.op == Op::Call || instruction.op == Op::Invoke;
}

bool is_inlinable(const Function& function) {
  return function.code.size() <= largest_inlined_function &&
         function.registers.size() <= largest_tables &&
         std::none_of(function.code.begin(), function.code.end(), calls) &&
         owned_boxes(function).size() <= most_inlined_boxes;
}

/// A function that begins by testing its parameters, and returns at once on one outcome.
struct BaseCase {
  /// Taken when the rest of the function is needed.
  Instruction test;
  Function body;
};

std::optional<BaseCase> find_base_case(const Function& function) {
  Instruction test = function.code.front();
  bool tests_parameters = info(test.op).flow == Flow::Branch && test.a != 0;
  for_each_read(function, test,
                [&](Register reg) { tests_parameters &= reg < function.parameter_count; });
  if (!tests_parameters || function.registers.size() + function.arguments.size() > largest_tables)
    return std::nullopt;

  for (const std::uint32_t begin : {1U, test.a}) {
    const auto rest = std::span(function.code).subspan(begin);
    const auto start = rest.first(std::min(rest.size(), largest_base_case));
    const auto last = std::find_if(start.begin(), start.end(), [](const Instruction& each) {
      return info(each.op).flow != Flow::Next || calls(each) || each.op == Op::EnterInlined;
    });
    if (last != start.end() && last->op == Op::Return) {
      return BaseCase{test,
                      {.registers = function.registers,
                       .code = {start.begin(), last + 1},
                       .arguments = function.arguments}};
    }
    test.op = negated(test.op);
  }
  return std::nullopt;
}

/// Rewrites one function.
class Inliner {
 public:
  Inliner(const Program& program, Function& caller) : program_(program), caller_(caller) {}

  template <typename Wanted>
  void run(Wanted wanted) {
    rewrite(caller_, [&](std::uint32_t, const Instruction& instruction) {
      if (!wanted(instruction)) {
        caller_.code.push_back(instruction);
      } else if (const Function& callee = program_.functions[instruction.b]; is_inlinable(callee)) {
        copy_callee(instruction, callee);
      } else {
        copy_base_case(instruction, find_base_case(callee).value());
      }
    });
  }

 private:
  std::uint32_t here() const { return static_cast<std::uint32_t>(caller_.code.size()); }

  void copy_base_case(const Instruction& call, const BaseCase& base_case) {
    // The test can neither fail nor change anything, so it may run before the call is paid for.
    const auto arguments = caller_.argument_list(call.c);
    const std::uint32_t test = here();
    caller_.code.push_back(
        rename(base_case.body, base_case.test, {arguments.begin(), arguments.end()}));
    copy_callee(call, base_case.body);
    caller_.code.push_back({Op::Jump, here() + 2, 0, 0, call.site});
    caller_.code[test].a = here();
    caller_.code.push_back(call);
  }

  void copy_callee(const Instruction& call, const Function& callee) {
    caller_.code.push_back({Op::EnterInlined, 1, 0, 0, call.site});
    const Register base = registers_for(call.b);
    const std::vector<Register> renamed = pass_arguments(call, callee, base);

    const std::vector<bool> is_target = jump_targets(callee);
    std::vector<std::uint32_t> moved_to;
    std::vector<std::uint32_t> jumps;
    for (std::size_t index = 0; index < callee.code.size(); ++index) {
      moved_to.push_back(here());
      Instruction copy = rename(callee, callee.code[index], renamed);
      if (copy.op == Op::Return) {
        pass_result(call, copy, index != 0 && !is_target[index], base);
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
    for (const Register reg : owned_boxes(callee)) {
      caller_.code.push_back({Op::LoadNull, base + reg, 0, 0, call.site});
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
  std::vector<Register> pass_arguments(const Instruction& call, const Function& callee,
                                       Register base) {
    const auto arguments = caller_.argument_list(call.c);
    const std::vector<bool> written = written_registers(callee);
    std::vector<Register> renamed;
    for (Register reg = 0; reg < callee.registers.size(); ++reg) {
      const bool is_parameter = reg < arguments.size();
      renamed.push_back(is_parameter && !written[reg] ? arguments[reg] : base + reg);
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

/// Rewrites each call for which `cost(callee)` gives a number of instructions that still fits.
template <typename Cost>
void rewrite_calls(Program& program, std::size_t& allowance, Cost cost) {
  const auto affordable_cost = [&](const Instruction& instruction) -> std::optional<std::size_t> {
    if (instruction.op != Op::Call || allowance < largest_inlined_function) return std::nullopt;
    return cost(program.functions[instruction.b]);
  };
  // Callees usually come after their callers.
  for (auto caller = program.functions.rbegin(); caller != program.functions.rend(); ++caller) {
    if (std::none_of(caller->code.begin(), caller->code.end(), affordable_cost)) continue;
    // The caller is rewritten in a copy, since it may be among its own callees.
    Function rewritten = *caller;
    Inliner(program, rewritten).run([&](const Instruction& instruction) {
      const std::optional<std::size_t> size = affordable_cost(instruction);
      allowance -= size.value_or(0);
      return size.has_value();
    });
    *caller = std::move(rewritten);
  }
}

}  // namespace

void inline_small_functions(Program& program) {
  std::size_t allowance = inlining_allowance;
  for (int round = 0; round < inlining_rounds; ++round) {
    rewrite_calls(program, allowance, [](const Function& callee) {
      return is_inlinable(callee) ? std::optional(callee.code.size()) : std::nullopt;
    });
  }
  rewrite_calls(program, allowance, [](const Function& callee) {
    return !is_inlinable(callee) && find_base_case(callee) ? std::optional(2 * largest_base_case)
                                                           : std::nullopt;
  });
}

}  // namespace polyrun::vm
