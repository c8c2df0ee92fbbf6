// Calls and returns.
#include <algorithm>

#include "compiler/function_compiler.hpp"

namespace polyrun::tr_lang::compiler {

using bytecode::Op;

namespace {

/// A name with more functions than this is left to Invoke, which finds any of them in one go.
constexpr std::size_t most_dispatched_functions = 8;

}  // namespace

void FunctionCompiler::push_or_call(std::uint32_t name, Operand value,
                                    std::optional<Operand> receiver) {
  if (!value.type.may_be(Type::Function)) {
    stack_.push(value);
  } else if (value.type.exact) {
    call(value, receiver);
  } else if (!dispatch(name, value, receiver)) {
    invoke(name, value, receiver);
  }
}

/// For a name that may be one of several functions, or no function at all.
void FunctionCompiler::invoke(std::uint32_t name, Operand value, std::optional<Operand> receiver) {
  stack_.flush();
  require_stack();
  if (failed_) return;
  facts_.push_on_stack(value.type.without_functions());
  round_.demand_invocable(name);
  separate_host_result();
  code_.emit(Op::Invoke, value.reg,
             receiver ? stack_.read(*receiver, bytecode::Type::Box) : value.reg);
  code_.emit(Op::CloseScope, 1);
}

void FunctionCompiler::call(Operand callee, std::optional<Operand> receiver) {
  const std::uint32_t function = callee.type.index();
  const bool by_registers = choose_registers(function);
  if (!by_registers) {
    stack_.flush();
    require_stack();
  }
  if (failed_) return;

  const Signature& signature = facts_.signature(function);
  const std::vector<Operand> arguments =
      pop_arguments(by_registers ? signature.parameter_count : 0);
  separate_host_result();
  const std::optional<Operand> result =
      emit_call({function, by_registers ? Convention::Registers : Convention::Stack}, callee,
                receiver, arguments);
  if (by_registers && signature.exit == Signature::Exit::Never) return end_path();
  if (result) stack_.push(*result);
}

/// For a name that is one of a few functions which all have the same effect on the stack: tests
/// which it is, and calls that one directly. Returns false, having emitted nothing, for any other.
bool FunctionCompiler::dispatch(std::uint32_t name, Operand value,
                                std::optional<Operand> receiver) {
  const std::span<const std::uint32_t> functions = analysis_.calls.definitions[name];
  if (!facts_.optimistic() || !value.type.is(Type::Function) || is_host_call() ||
      functions.empty() || functions.size() > most_dispatched_functions ||
      !std::all_of(functions.begin(), functions.end(),
                   [&](std::uint32_t function) { return choose_registers(function); })) {
    return false;
  }
  Signature common = {.parameter_count = facts_.signature(functions.front()).parameter_count};
  for (const std::uint32_t function : functions) {
    const Signature& each = facts_.signature(function);
    if (each.needs_stack || each.parameter_count != common.parameter_count) return false;
    if (each.exit == Signature::Exit::Never) continue;
    if (common.exit != Signature::Exit::Never && common.exit != each.exit) return false;
    common.exit = each.exit;
    common.result = join(common.result, each.result);
  }
  if (stack_.depth() < common.parameter_count) return false;

  const std::vector<Operand> arguments = pop_arguments(common.parameter_count);
  const bytecode::Register joined = stack_.scratch(common.result.register_type());
  const bytecode::Label done = code_.new_label();
  for (const std::uint32_t function : functions) {
    const bytecode::Label next = code_.new_label();
    if (function != functions.back()) code_.jump(Op::UnlessFunction, next, value.reg, function);
    const auto result = emit_call({function, Convention::Registers}, value, receiver, arguments);
    if (result && result->reg != joined) {
      const bytecode::Type type = code_.type_of(joined);
      code_.emit(bytecode::move_op(type), joined, stack_.read(*result, type));
    }
    if (facts_.signature(function).exit == Signature::Exit::Never) code_.emit(Op::Fail);
    code_.jump(Op::Jump, done);
    code_.bind(next);
  }
  code_.bind(done);
  if (common.exit == Signature::Exit::Never) end_path();
  if (common.exit == Signature::Exit::WithValue) stack_.push({common.result, joined});
  return true;
}

/// Top first.
std::vector<Operand> FunctionCompiler::pop_arguments(std::size_t count) {
  std::vector<Operand> arguments(count);
  for (Operand& argument : arguments) argument = pop();
  return arguments;
}

/// Returns the result, if it comes in a register.
std::optional<Operand> FunctionCompiler::emit_call(Instance callee, Operand value,
                                                   std::optional<Operand> receiver,
                                                   const std::vector<Operand>& arguments) {
  const std::uint32_t index = round_.demand(callee);
  const Signature& signature = facts_.signature(callee.function);
  std::vector<bytecode::Register> registers;
  for (std::size_t i = arguments.size(); i-- > 0;) {
    registers.push_back(stack_.read(arguments[i], signature.offered[i].register_type()));
  }
  // The callee may drop a value that only the stack held, and its memory must then be free.
  std::uint32_t moved = 0;
  for (std::size_t i = 0; i < registers.size(); ++i) {
    const bytecode::Register reg = registers[i];
    const bool is_last_use = code_.type_of(reg) == bytecode::Type::Box && stack_.is_spent(reg) &&
                             std::count(registers.begin(), registers.end(), reg) == 1;
    if (is_last_use) moved |= 1U << i;
  }

  const bool shows_members = (receiver || value.type.homed) && reads_members(callee.function);
  if (shows_members) code_.emit(Op::OpenScope);
  if (shows_members && receiver) show_members(callee.function, *receiver);
  if (shows_members && value.type.homed) {
    const bytecode::Register home = stack_.scratch(bytecode::Type::Box);
    code_.emit(Op::GetHome, home, value.reg);
    show_members(callee.function, {Type::of(Type::Block), home});
  }

  std::optional<Operand> result;
  if (callee.convention == Convention::Registers && signature.exit == Signature::Exit::WithValue) {
    result = {signature.result, stack_.destination(signature.result.register_type())};
  }
  code_.call(Op::Call, result ? result->reg : bytecode::no_register, index, registers, moved);
  if (shows_members) code_.emit(Op::CloseScope, 1);
  return result;
}

/// See Unit::ends_in_host_call.
bool FunctionCompiler::is_host_call() const {
  return analysis_.unit.ends_in_host_call && at_ + 1 == analysis_.unit.main_end;
}

/// Call once the arguments that go in registers have been popped.
void FunctionCompiler::separate_host_result() {
  if (!is_host_call()) return;
  stack_.flush();
  code_.emit(Op::OpenStack);
}

/// Offers the callee the top of the stack, and returns whether it can take that in registers.
bool FunctionCompiler::choose_registers(std::uint32_t function) {
  Signature& signature = facts_.signature(function);
  // With too few values in registers, the callee pops the rest itself, and fails there if it must.
  const auto fits = [&] {
    return !signature.needs_stack && provide(signature.parameter_count) &&
           stack_.depth() >= signature.parameter_count;
  };
  if (!fits()) return false;

  const std::size_t count = std::min<std::size_t>(stack_.depth(), most_parameters);
  if (signature.offered.size() < count) signature.offered.resize(count);
  bool widened = false;
  for (std::size_t i = 0; i < count; ++i) {
    if (facts_.widen(signature.offered[i], stack_.peek(i).type.varying())) {
      widened = widened || i < signature.parameter_count;
    }
  }
  round_.demand({function, Convention::Registers}, widened);
  return fits();
}

bool FunctionCompiler::reads_members(std::uint32_t function) const {
  const NameSet& read = analysis_.exposure.read_by(function);
  return read.is_everything() ||
         std::any_of(read.names().begin(), read.names().end(),
                     [&](std::uint32_t name) { return scopes_.may_be_member(name); });
}

/// Binds those members of `block` that the call may read.
void FunctionCompiler::show_members(std::uint32_t function, Operand block) {
  const NameSet& read = analysis_.exposure.read_by(function);
  if (read.is_everything()) return code_.emit(Op::BindMembers, 0, block.reg);
  for (const std::uint32_t name : read.names()) {
    if (!facts_.member(block.type, name).impossible()) {
      code_.emit(Op::BindMember, 0, block.reg, name);
    }
  }
}

void FunctionCompiler::leave_function(bool with_value) {
  const Operand value = with_value ? pop() : Operand();
  if (failed_) return;
  reachable_ = false;
  bytecode::Register result = bytecode::no_register;

  if (in_registers()) {
    Signature& signature = facts_.signature(instance_.function);
    const auto exit = with_value ? Signature::Exit::WithValue : Signature::Exit::WithNothing;
    const bool leaves_arguments = stack_.state().function_floor != 0;
    if (leaves_arguments || (signature.exit != Signature::Exit::Never && signature.exit != exit)) {
      return require_stack();
    }
    if (std::exchange(signature.exit, exit) != exit) facts_.note_change();
    if (with_value) {
      facts_.widen(signature.result, value.type.varying());
      result = stack_.read(value, signature.result.register_type());
    }
  } else {
    code_.emit(Op::CloseStack, stack_levels_);
    if (with_value) {
      facts_.push_on_stack(value.type);
      code_.emit(Op::Push, stack_.read(value, bytecode::Type::Box));
    }
  }
  if (scope_levels_ != 0) code_.emit(Op::CloseScope, scope_levels_);
  code_.emit(Op::Return, result);
}

}  // namespace polyrun::tr_lang::compiler
