#include "compiler/record_compiler.hpp"

#include <algorithm>

namespace polyrun::tr_lang::compiler {

using bytecode::Op;

void RecordCompiler::begin_function() {
  if (!(context_.is_main() ? context_.round.options.exports : context_.round.options.watched))
    return;
  // The main program's is its first register, `exports_register`, which the session reads.
  function_record_ = code_.add_register(bytecode::Type::Box, context_.is_main());
  code_.emit(Op::NewRecord, function_record_,
             context_.scopes.scopes[context_.instance.function].variable_count);
  announce_scope();
}

void RecordCompiler::begin_block(std::uint32_t scope) {
  const auto variables = context_.scopes.variables_of(scope);
  const bool has_fixed_members =
      context_.round.options.optimise && !context_.scopes.scopes[scope].is_open() &&
      variables.size() <= bytecode::largest_shape &&
      std::none_of(variables.begin(), variables.end(), [&](std::uint32_t id) {
        return context_.scopes.variables[id].first_bound_conditionally;
      });
  open_.push_back({.has_fixed_members = has_fixed_members});
  if (!has_fixed_members) {
    code_.emit(Op::NewRecord, block_register(0), context_.scopes.scopes[scope].variable_count);
  }
  announce_scope();
}

void RecordCompiler::add_member(std::uint32_t name, Operand value) {
  if (!open_.empty() && open_.back().has_fixed_members) {
    std::vector<std::uint32_t>& members = open_.back().members;
    const auto index =
        static_cast<std::size_t>(std::find(members.begin(), members.end(), name) - members.begin());
    if (index == members.size()) members.push_back(name);
    code_.emit(Op::Copy, block_register(index), stack_.read(value, bytecode::Type::Box));
  } else if (const bytecode::Register record = record_in_progress();
             record != bytecode::no_register) {
    code_.emit(Op::SetMember, stack_.read(value, bytecode::Type::Box), record, name);
  }
}

bytecode::Register RecordCompiler::finish_record() {
  const OpenRecord& block = open_.back();
  const bytecode::Register finished = stack_.scratch(bytecode::Type::Box);
  if (!block.has_fixed_members) {
    code_.emit(Op::Take, finished, block_register(0));
    return finished;
  }
  std::vector<bytecode::Register> values;
  values.reserve(block.members.size());
  for (std::size_t i = 0; i < block.members.size(); ++i) values.push_back(block_register(i));
  code_.call(Op::MakeRecord, finished, context_.round.record_shape(block.members), values, ~0U);
  return finished;
}

bytecode::Register RecordCompiler::record_in_progress() const {
  return open_.empty() ? function_record_ : registers_[open_.size() - 1].front();
}

bytecode::Register RecordCompiler::block_register(std::size_t index) {
  if (registers_.size() < open_.size()) registers_.resize(open_.size());
  std::vector<bytecode::Register>& registers = registers_[open_.size() - 1];
  while (registers.size() <= index) registers.push_back(code_.add_register(bytecode::Type::Box));
  return registers[index];
}

void RecordCompiler::announce_scope() {
  if (!context_.round.options.watched) return;
  const bytecode::Register bindings = record_in_progress();
  code_.call(Op::CallNative, bytecode::no_register, begin_scope_native, {&bindings, 1});
}

}  // namespace polyrun::tr_lang::compiler
