#include "compiler/call_compiler.hpp"

#include <algorithm>
#include <span>
#include <utility>

namespace polyrun::tr_lang::compiler {

using bytecode::Op;

namespace {

/// A name with more functions than this is left to Invoke, which finds any of them in one go.
constexpr std::size_t most_dispatched_functions = 8;

}  // namespace

void CallCompiler::push_or_call(std::uint32_t name, Operand value,
                                std::optional<Operand> receiver) {
  if (!value.type.may_be(Type::Function)) {
    stack_.push(value);
  } else if (value.type.exact) {
    call(value, receiver);
  } else if (!dispatch(name, value, receiver)) {
    invoke(name, value, receiver);
  }
}

void CallCompiler::call_native(std::uint32_t native, Type result, std::size_t argument_count) {
  if (!context_.ensure_depth(argument_count)) return;
  std::vector<bytecode::Register> arguments(argument_count);
  for (std::size_t i = argument_count; i-- > 0;)
    arguments[i] = stack_.read(context_.pop(), bytecode::Type::Box);
  const bytecode::Register reg = stack_.destination(result.register_type());
  code_.call(Op::CallNative, reg, native, arguments);
  stack_.push({result, reg});
}

void CallCompiler::leave_function(bool with_value) {
  const Operand value = with_value ? context_.pop() : Operand();
  if (context_.failed) return;
  context_.reachable = false;
  bytecode::Register result = bytecode::no_register;

  if (context_.in_registers()) {
    Signature& signature = context_.facts.signature(context_.instance.function);
    const auto exit = with_value ? Signature::Exit::WithValue : Signature::Exit::WithNothing;
    const bool leaves_arguments = stack_.state().function_floor != 0;
    if (leaves_arguments || (signature.exit != Signature::Exit::Never && signature.exit != exit)) {
      return context_.require_stack();
    }
    if (std::exchange(signature.exit, exit) != exit) context_.facts.note_change();
    if (with_value) {
      context_.facts.widen(signature.result, value.type.varying());
      result = stack_.read(value, signature.result.register_type());
    }
  } else {
    code_.emit(Op::CloseStack, context_.stack_levels);
    if (with_value) {
      context_.facts.push_on_stack(value.type);
      code_.emit(Op::Push, stack_.read(value, bytecode::Type::Box));
    }
  }
  if (context_.scope_levels != 0) code_.emit(Op::CloseScope, context_.scope_levels);
  code_.emit(Op::Return, result);
}

bool CallCompiler::reads_members(std::uint32_t function) const {
  const NameSet& read = context_.analysis.exposure.read_by(function);
  return read.is_everything() ||
         std::any_of(read.names().begin(), read.names().end(),
                     [&](std::uint32_t name) { return context_.scopes.may_be_member(name); });
}

void CallCompiler::invoke(std::uint32_t name, Operand value, std::optional<Operand> receiver) {
  stack_.flush();
  context_.require_stack();
  if (context_.failed) return;
  context_.facts.push_on_stack(value.type.without_functions());
  context_.round.demand_invocable(name);
  separate_host_result();
  code_.emit(Op::Invoke, value.reg,
             receiver ? stack_.read(*receiver, bytecode::Type::Box) : value.reg);
  code_.emit(Op::CloseScope, 1);
}

void CallCompiler::call(Operand callee, std::optional<Operand> receiver) {
  const std::uint32_t function = callee.type.index();
  const bool by_registers = offer_arguments(function);
  if (!by_registers) {
    stack_.flush();
    context_.require_stack();
  }
  if (context_.failed) return;

  const Signature& signature = context_.facts.signature(function);
  const std::vector<Operand> arguments =
      pop_arguments(by_registers ? signature.parameter_count : 0);
  separate_host_result();
  const std::optional<Operand> result =
      emit_call({function, by_registers ? Convention::Registers : Convention::Stack}, callee,
                receiver, arguments);
  if (by_registers && signature.exit == Signature::Exit::Never) return context_.end_path();
  if (result) stack_.push(*result);
}

bool CallCompiler::dispatch(std::uint32_t name, Operand value, std::optional<Operand> receiver) {
  const std::span<const std::uint32_t> functions = context_.analysis.calls.definitions[name];
  if (!context_.facts.optimistic() || !value.type.is(Type::Function) || is_host_call() ||
      functions.empty() || functions.size() > most_dispatched_functions ||
      !std::all_of(functions.begin(), functions.end(),
                   [&](std::uint32_t function) { return offer_arguments(function); })) {
    return false;
  }
  Signature common = {.parameter_count =
                          context_.facts.signature(functions.front()).parameter_count};
  for (const std::uint32_t function : functions) {
    const Signature& each = context_.facts.signature(function);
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
    if (context_.facts.signature(function).exit == Signature::Exit::Never) code_.emit(Op::Fail);
    code_.jump(Op::Jump, done);
    code_.bind(next);
  }
  code_.bind(done);
  if (common.exit == Signature::Exit::Never) context_.end_path();
  if (common.exit == Signature::Exit::WithValue) stack_.push({common.result, joined});
  return true;
}

std::vector<Operand> CallCompiler::pop_arguments(std::size_t count) {
  std::vector<Operand> arguments(count);
  for (Operand& argument : arguments) argument = context_.pop();
  return arguments;
}

std::optional<Operand> CallCompiler::emit_call(Instance callee, Operand value,
                                               std::optional<Operand> receiver,
                                               const std::vector<Operand>& arguments) {
  const std::uint32_t index = context_.round.demand(callee);
  const Signature& signature = context_.facts.signature(callee.function);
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

  const bool binds_members = (receiver || value.type.homed) && reads_members(callee.function);
  if (binds_members) code_.emit(Op::OpenScope);
  if (binds_members && receiver) bind_members(callee.function, *receiver);
  if (binds_members && value.type.homed) {
    const bytecode::Register home = stack_.scratch(bytecode::Type::Box);
    code_.emit(Op::GetHome, home, value.reg);
    bind_members(callee.function, {Type::of(Type::Block), home});
  }

  std::optional<Operand> result;
  if (callee.convention == Convention::Registers && signature.exit == Signature::Exit::WithValue) {
    result = {signature.result, stack_.destination(signature.result.register_type())};
  }
  code_.call(Op::Call, result ? result->reg : bytecode::no_register, index, registers, moved);
  if (binds_members) code_.emit(Op::CloseScope, 1);
  return result;
}

bool CallCompiler::is_host_call() const {
  return context_.analysis.unit.ends_in_host_call &&
         context_.position + 1 == context_.analysis.unit.main_end;
}

void CallCompiler::separate_host_result() {
  if (!is_host_call()) return;
  stack_.flush();
  code_.emit(Op::OpenStack);
}

bool CallCompiler::offer_arguments(std::uint32_t function) {
  Signature& signature = context_.facts.signature(function);
  // With too few values in registers, the callee pops the rest itself, and fails there if it must.
  const auto fits = [&] {
    return !signature.needs_stack && context_.ensure_depth(signature.parameter_count) &&
           stack_.depth() >= signature.parameter_count;
  };
  if (!fits()) return false;

  const std::size_t count = std::min<std::size_t>(stack_.depth(), most_parameters);
  if (signature.offered.size() < count) signature.offered.resize(count);
  bool widened = false;
  for (std::size_t i = 0; i < count; ++i) {
    if (context_.facts.widen(signature.offered[i], stack_.peek(i).type.varying())) {
      widened = widened || i < signature.parameter_count;
    }
  }
  context_.round.demand({function, Convention::Registers}, widened);
  return fits();
}

void CallCompiler::bind_members(std::uint32_t function, Operand block) {
  const NameSet& read = context_.analysis.exposure.read_by(function);
  if (read.is_everything()) return code_.emit(Op::BindMembers, 0, block.reg);
  for (const std::uint32_t name : read.names()) {
    if (!context_.facts.member(block.type, name).impossible()) {
      code_.emit(Op::BindMember, 0, block.reg, name);
    }
  }
}

}  // namespace polyrun::tr_lang::compiler
