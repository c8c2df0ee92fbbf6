// A compiled program: typed register bytecode and the tables it refers to. It is plain data that
// knows no language. Whatever only one language needs, from reading its kind of input to wording
// its errors, is a native function or is looked up by site.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "polyrun/bytecode/box.hpp"
#include "polyrun/bytecode/opcodes.hpp"
#include "polyrun/core/name_table.hpp"

namespace polyrun::vm {
class Machine;
}

namespace polyrun::bytecode {

using Register = std::uint32_t;
inline constexpr Register no_register = ~Register{0};

enum class Type : std::uint8_t { Int, Float, Box };

struct RegisterInfo {
  Type type;
  /// The frontend may fill it before the run, and read it however that ends. So nothing is known of
  /// it at the start, and it is never dead.
  bool observed = false;
  /// A box that holds no reference of its own, because something else keeps its value alive. Only
  /// an instruction that `Lends` may write it.
  bool borrowed = false;
};

/// The frontend's own number for the piece of source that an instruction came from.
using Site = std::uint32_t;

struct Instruction {
  Op op;
  std::uint32_t a = 0;
  std::uint32_t b = 0;
  std::uint32_t c = 0;
  Site site = 0;

  std::uint32_t& operand(std::size_t index) { return index == 0 ? a : index == 1 ? b : c; }
  std::uint32_t operand(std::size_t index) const { return index == 0 ? a : index == 1 ? b : c; }
};

/// Counts from 1 in Function::inlined; `not_inlined` is the function's own code.
using InlinedIndex = std::uint32_t;
inline constexpr InlinedIndex not_inlined = 0;

/// A call that was replaced by a copy of its callee. Tracebacks and the depth limit still count it.
struct InlinedCall {
  Site site;
  /// The copy that the call itself was in.
  InlinedIndex outer;
  /// How many inlined calls are active inside this one, itself included.
  std::uint32_t depth;
};

/// The registers that are given to a call, or put in a record.
struct Arguments {
  std::span<const Register> registers;
  /// Bit N says that the Nth register is not needed afterwards. If the receiver keeps the value, it
  /// takes that register's reference and leaves null there.
  std::uint32_t moved;

  static constexpr std::size_t most_moved = 32;
  bool is_moved(std::size_t index) const { return index < most_moved && (moved >> index & 1) != 0; }
};

struct Function {
  std::string name;
  /// Parameters come first. The registers of the main function start as zero, or null; those of
  /// others must be written before they are read.
  std::vector<RegisterInfo> registers;
  std::uint32_t parameter_count = 0;
  std::optional<Type> result;
  std::vector<Instruction> code;
  /// Argument lists, each a count, the mask of those moved, and that many registers.
  std::vector<std::uint32_t> arguments;
  std::vector<InlinedCall> inlined;
  /// By instruction, the copy that it belongs to. Empty if nothing was inlined.
  std::vector<InlinedIndex> inlined_at;

  Arguments argument_list(std::uint32_t index) const {
    return {std::span(arguments).subspan(index + 2, arguments[index]), arguments[index + 1]};
  }
  std::uint32_t add_argument_list(Arguments list) {
    const auto index = static_cast<std::uint32_t>(arguments.size());
    arguments.insert(arguments.end(),
                     {static_cast<std::uint32_t>(list.registers.size()), list.moved});
    arguments.insert(arguments.end(), list.registers.begin(), list.registers.end());
    return index;
  }

  InlinedIndex inlined_call_at(std::size_t instruction) const {
    return inlined_at.empty() ? not_inlined : inlined_at[instruction];
  }
  /// How much deeper than this function a call made by that instruction is.
  std::uint32_t call_depth_at(std::size_t instruction) const {
    const InlinedIndex call = inlined_call_at(instruction);
    return call == not_inlined ? 1 : inlined[call - 1].depth + 1;
  }
};

/// A frontend's own operation. It borrows its arguments, gives away its result, and may throw.
struct Native {
  std::string name;
  std::vector<Type> parameters;
  std::optional<Type> result;
  std::function<Slot(vm::Machine& machine, std::span<const Slot> arguments)> body;
};

/// What a function value stands for.
struct Callable {
  /// Its name, in Program::keys.
  std::uint32_t key;
  /// What Invoke runs, which has neither parameters nor a result; unset if it is never invoked.
  std::optional<std::uint32_t> function;
};

/// How values are spelled when printed.
struct Vocabulary {
  std::string_view null = "null";
  std::string_view yes = "true";
  std::string_view no = "false";
  std::string_view function = "function";
};

/// The most members that MakeRecord takes.
inline constexpr std::size_t largest_shape = Arguments::most_moved;

struct Program {
  /// The first is the main function.
  std::vector<Function> functions;
  std::vector<Slot> constants;
  NameTable texts;
  /// The names of cells and members.
  NameTable keys;
  /// The keys of the records that MakeRecord makes, in order.
  std::vector<std::vector<std::uint32_t>> shapes;
  std::vector<Native> natives;
  std::vector<Callable> callables;
  std::uint32_t byte_list_count = 0;
  std::uint32_t text_list_count = 0;
  Vocabulary vocabulary;

  std::uint32_t add_constant(Slot constant) {
    constants.push_back(constant);
    return static_cast<std::uint32_t>(constants.size() - 1);
  }
  std::uint32_t add_native(Native native) {
    natives.push_back(std::move(native));
    return static_cast<std::uint32_t>(natives.size() - 1);
  }
};

/// Calls `visit(register)` for each register that `instruction` reads.
template <typename Visit>
void for_each_read(const Function& function, const Instruction& instruction, Visit&& visit) {
  const auto& operands = info(instruction.op).operands;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    const std::uint32_t value = instruction.operand(i);
    if (operands[i] == Operand::Arguments) {
      for (const Register argument : function.argument_list(value).registers) visit(argument);
    } else if (reads_register(operands[i]) && value != no_register) {
      visit(value);
    }
  }
  if (instruction.op == Op::Take) visit(instruction.b);
}

/// The register that `instruction` leaves its result in, or `no_register`.
inline Register result_register(const Instruction& instruction) {
  return writes_register(info(instruction.op).operands[0]) ? instruction.a : no_register;
}

/// Calls `visit(register)` for each register that `instruction` changes.
template <typename Visit>
void for_each_written(const Instruction& instruction, Visit&& visit) {
  if (result_register(instruction) != no_register) visit(instruction.a);
  if (instruction.op == Op::Take) visit(instruction.b);
}

/// Calls `visit(index)` for each instruction that can run right after the one at `at`.
template <typename Visit>
void for_each_successor(const Function& function, std::uint32_t at, Visit&& visit) {
  const Instruction& instruction = function.code[at];
  if (!has_effect(instruction.op, effect::Leaves)) visit(at + 1);
  if (has_target(instruction.op)) visit(instruction.a);
}

/// By instruction: whether anything jumps to it.
inline std::vector<bool> jump_targets(const Function& function) {
  std::vector<bool> is_target(function.code.size());
  for (const Instruction& instruction : function.code) {
    if (has_target(instruction.op)) is_target[instruction.a] = true;
  }
  return is_target;
}

/// The box registers that can hold a reference of their own, in order. A parameter that is never
/// written is not among them, as the caller keeps it alive.
std::vector<Register> owned_boxes(const Function& function);

/// Whether a variant's constant operand can be this one. Some take only certain divisors.
bool admits_constant(Op variant, Slot constant);

}  // namespace polyrun::bytecode
