#include "polyrun/bytecode/verifier.hpp"

#include <algorithm>

namespace polyrun::bytecode {

namespace {

class FunctionVerifier {
 public:
  FunctionVerifier(const Program& program, const Function& function)
      : program_(program), function_(function) {}

  std::optional<std::string> run() const {
    if (function_.parameter_count > function_.registers.size()) return "has too few registers";
    if (function_.code.empty() || !has_effect(function_.code.back().op, effect::Leaves)) {
      return "runs off its end";
    }
    for (std::size_t index = 0; index < function_.code.size(); ++index) {
      const Instruction& instruction = function_.code[index];
      if (static_cast<std::size_t>(instruction.op) >= op_table.size()) return "has a bad opcode";
      if (!well_formed(instruction)) {
        return "has a malformed " + std::string(info(instruction.op).name) + " at " +
               std::to_string(index);
      }
    }
    return std::nullopt;
  }

 private:
  bool well_formed(const Instruction& instruction) const {
    const auto& operands = info(instruction.op).operands;
    for (std::size_t i = 0; i < operands.size(); ++i) {
      if (!fits(operands[i], instruction.operand(i))) return false;
    }
    const Register result = result_register(instruction);
    if (is_borrowed(result) && !has_effect(instruction.op, effect::Lends)) return false;
    const bool in_main = &function_ == program_.functions.data();
    switch (instruction.op) {
      case Op::Call: return call_fits(instruction);
      case Op::CallNative: return native_call_fits(instruction);
      case Op::Return: return !in_main;
      case Op::Halt: return in_main;
      case Op::MakeRecord: return members_fit(instruction);
      case Op::Take: return !is_borrowed(instruction.b);
      case Op::DivIntK:
        return admits_constant(instruction.op, {static_cast<std::int32_t>(instruction.c)});
      case Op::ModFloatK: return admits_constant(instruction.op, program_.constants[instruction.c]);
      default: return true;
    }
  }

  bool fits(Operand operand, std::uint32_t value) const {
    switch (operand) {
      case Operand::None:
      case Operand::Immediate:
      case Operand::Count:
      case Operand::Result: return true;
      case Operand::IntIn:
      case Operand::IntOut: return holds(value, Type::Int);
      case Operand::FloatIn:
      case Operand::FloatOut: return holds(value, Type::Float);
      case Operand::BoxIn: return readable_as(value, Type::Box);
      case Operand::BoxOut: return holds(value, Type::Box);
      case Operand::Returned:
        return function_.result ? readable_as(value, *function_.result) : value == no_register;
      case Operand::Arguments: return arguments_fit(value);
      case Operand::IntConst: return value < program_.constants.size();
      case Operand::FloatConst:
        return value < program_.constants.size() && program_.constants[value].box.is_number();
      case Operand::Text: return value < program_.texts.size();
      case Operand::Target: return value < function_.code.size();
      case Operand::Function: return value != 0 && value < program_.functions.size();
      case Operand::Native: return value < program_.natives.size();
      case Operand::Callable: return value < program_.callables.size();
      case Operand::Key: return value < program_.keys.size();
      case Operand::Shape: return value < program_.shapes.size();
      case Operand::ByteList: return value < program_.byte_list_count;
      case Operand::TextList: return value < program_.text_list_count;
    }
    return false;
  }

  bool arguments_fit(std::size_t index) const {
    const auto& pool = function_.arguments;
    if (index + 2 > pool.size() || pool[index] > pool.size() - index - 2) return false;
    const Arguments list = function_.argument_list(static_cast<std::uint32_t>(index));
    for (std::size_t i = 0; i < list.registers.size(); ++i) {
      const Register reg = list.registers[i];
      if (list.is_moved(i) && (!holds(reg, Type::Box) || is_borrowed(reg))) return false;
    }
    return true;
  }

  bool members_fit(const Instruction& make) const {
    const auto values = function_.argument_list(make.c).registers;
    return values.size() == program_.shapes[make.b].size() && values.size() <= largest_shape &&
           std::all_of(values.begin(), values.end(),
                       [&](Register reg) { return readable_as(reg, Type::Box); });
  }

  bool call_fits(const Instruction& call) const {
    const Function& callee = program_.functions[call.b];
    const auto parameters =
        std::span(callee.registers)
            .first(std::min<std::size_t>(callee.parameter_count, callee.registers.size()));
    const auto arguments = function_.argument_list(call.c).registers;
    return result_fits(call.a, callee.result) &&
           std::equal(arguments.begin(), arguments.end(), parameters.begin(), parameters.end(),
                      [&](Register reg, RegisterInfo slot) { return readable_as(reg, slot.type); });
  }

  bool native_call_fits(const Instruction& call) const {
    const Native& native = program_.natives[call.b];
    const auto arguments = function_.argument_list(call.c).registers;
    return result_fits(call.a, native.result) &&
           std::equal(arguments.begin(), arguments.end(), native.parameters.begin(),
                      native.parameters.end(),
                      [&](Register reg, Type type) { return readable_as(reg, type); });
  }

  bool result_fits(Register reg, std::optional<Type> result) const {
    return result ? holds(reg, *result) : reg == no_register;
  }

  bool holds(Register reg, Type type) const {
    return reg < function_.registers.size() && function_.registers[reg].type == type;
  }

  bool is_borrowed(Register reg) const {
    return reg < function_.registers.size() && function_.registers[reg].borrowed;
  }

  bool readable_as(Register reg, Type type) const {
    return holds(reg, type) || (type == Type::Box && holds(reg, Type::Float));
  }

  const Program& program_;
  const Function& function_;
};

bool callable_fits(const Program& program, const Callable& callable) {
  if (callable.key >= program.keys.size()) return false;
  if (!callable.function) return true;
  if (*callable.function == 0 || *callable.function >= program.functions.size()) return false;
  const Function& function = program.functions[*callable.function];
  return function.parameter_count == 0 && !function.result;
}

}  // namespace

std::optional<std::string> find_malformation(const Program& program) {
  if (program.functions.empty()) return "there is no main function";
  for (const Function& function : program.functions) {
    if (const auto problem = FunctionVerifier(program, function).run()) {
      return "function `" + function.name + "` " + *problem;
    }
  }
  for (const Callable& callable : program.callables) {
    if (!callable_fits(program, callable)) return "a callable cannot be invoked";
  }
  return std::nullopt;
}

}  // namespace polyrun::bytecode
