// Calls and returns.
#include <algorithm>

#include "compiler/function_compiler.hpp"

namespace polyrun::tr_lang::compiler {

using bytecode::Op;

void FunctionCompiler::push_or_call(std::uint32_t name, Operand value,
                                    std::optional<Operand> receiver) {
  if (!value.type.may_be(Type::Function)) {
    stack_.push(value);
  } else if (value.type.exact) {
    call(value, receiver);
  } else {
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
  const std::uint32_t index =
      round_.demand({function, by_registers ? Convention::Registers : Convention::Stack});

  const Signature& signature = facts_.signature(function);
  std::vector<bytecode::Register> arguments(by_registers ? signature.parameter_count : 0);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    arguments[arguments.size() - 1 - i] = stack_.read(pop(), signature.offered[i].register_type());
  }
  separate_host_result();

  const bool shows_members = (receiver || callee.type.homed) && reads_members(function);
  if (shows_members) code_.emit(Op::OpenScope);
  if (shows_members && receiver) show_members(function, *receiver);
  if (shows_members && callee.type.homed) {
    const bytecode::Register home = stack_.scratch(bytecode::Type::Box);
    code_.emit(Op::GetHome, home, callee.reg);
    show_members(function, {Type::of(Type::Block), home});
  }

  const bool gives_value = by_registers && signature.exit == Signature::Exit::WithValue;
  const bytecode::Register result =
      gives_value ? stack_.destination(signature.result.register_type()) : bytecode::no_register;
  code_.call(Op::Call, result, index, arguments);
  if (by_registers && signature.exit == Signature::Exit::Never) return end_path();
  if (shows_members) code_.emit(Op::CloseScope, 1);
  if (gives_value) stack_.push({signature.result, result});
}

/// Call once the arguments that go in registers have been popped. See Unit::ends_in_host_call.
void FunctionCompiler::separate_host_result() {
  if (!analysis_.unit.ends_in_host_call || at_ + 1 != analysis_.unit.main_end) return;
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
