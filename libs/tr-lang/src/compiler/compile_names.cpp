// Names, members, blocks and imports.
#include <algorithm>

#include "compiler/function_compiler.hpp"

namespace polyrun::tr_lang::compiler {

using bytecode::Op;

void FunctionCompiler::mention_name(std::uint32_t name) {
  if (const std::uint32_t version = analysis_.bindings.version_at[at_]; version != no_link) {
    const Type type = facts_.version(version);
    const Variable& variable = scopes_.variables[analysis_.bindings.versions[version].variable];
    bytecode::Register reg = bytecode::no_register;
    if (!type.constant()) {
      // It lacks a register only in a round in which its type has widened.
      bytecode::Register& own = register_of(variable, type.register_type());
      if (own == bytecode::no_register) own = code_.add_register(type.register_type());
      reg = own;
    }
    return push_or_call(name, {type, reg}, std::nullopt);
  }

  const std::uint32_t now =
      instance_.function == main_scope ? at_ : analysis_.calls.first_reached[instance_.function];
  const bool settled = analysis_.bindings.settled_from[name] <= now;
  Type type = facts_.cell(name, settled);
  // A function's home matters only if the function would look there.
  if (type.is(Type::Function) && type.exact && !reads_members(type.index())) type.homed = false;
  if (type.impossible() || type.constant()) {
    if (!settled) code_.emit(Op::CheckCell, 0, name);
    return type.impossible() ? end_path() : push_or_call(name, {type}, std::nullopt);
  }
  const bool is_number = type.is(Type::Number);
  const bytecode::Register reg =
      stack_.scratch(is_number ? bytecode::Type::Float : bytecode::Type::Box);
  code_.emit(is_number ? Op::LoadCellFloat : Op::LoadCell, reg, name);
  push_or_call(name, stack_.unboxed(type, reg), std::nullopt);
}

void FunctionCompiler::mention_member(std::uint32_t name) {
  const Operand block = pop();
  const Type type = facts_.member(block.type, name);
  if (type.constant() && facts_.surely_has_member(block.type, name)) {
    return push_or_call(name, {type}, block);
  }
  const bool is_number = type.is(Type::Number);
  const bytecode::Register source = stack_.read(block, bytecode::Type::Box);
  const bytecode::Register reg =
      stack_.scratch(is_number ? bytecode::Type::Float : bytecode::Type::Box);
  code_.emit(is_number ? Op::GetMemberFloat : Op::GetMember, reg, source, name);
  if (type.impossible()) return end_path();
  push_or_call(name, stack_.unboxed(type, reg), block);
}

bytecode::Register& FunctionCompiler::register_of(const Variable& variable, bytecode::Type type) {
  return variable_registers_[variable.local][static_cast<std::size_t>(type)];
}

void FunctionCompiler::clear_box(const Variable& variable) {
  const bytecode::Register reg = register_of(variable, bytecode::Type::Box);
  if (reg == bytecode::no_register) return;
  stack_.detach(reg);
  code_.emit(Op::LoadNull, reg);
}

void FunctionCompiler::bind(Operand value) {
  if (failed_) return;
  facts_.bind(at_, value.type);
  const Variable& variable = scopes_.variables[scopes_.variable_at(at_)];
  const Type type = facts_.version(analysis_.bindings.version_at[at_]);
  const bytecode::Type register_type = type.register_type();
  // Without the optimiser, nothing reads a variable but through its cell.
  const bool in_register = !type.constant() && round_.options.optimise;

  if (in_register) {
    bytecode::Register& reg = register_of(variable, register_type);
    if (reg == bytecode::no_register) reg = code_.add_register(register_type);
    if (reg != value.reg) stack_.detach(reg);
    stack_.assign(reg, value);
    value = {type, reg};
  }

  if (analysis_.exposure.is_exposed(variable)) {
    code_.emit(Op::StoreCell, stack_.read(value, bytecode::Type::Box), variable.name);
  }
  add_member(variable.name, value);
  if (!in_register || register_type != bytecode::Type::Box) clear_box(variable);
}

void FunctionCompiler::add_member(std::uint32_t name, Operand value) {
  if (!blocks_.empty() && blocks_.back().has_fixed_members) {
    std::vector<std::uint32_t>& members = blocks_.back().members;
    const auto index =
        static_cast<std::size_t>(std::find(members.begin(), members.end(), name) - members.begin());
    if (index == members.size()) members.push_back(name);
    code_.emit(Op::Copy, block_register(index), stack_.read(value, bytecode::Type::Box));
  } else if (const bytecode::Register record = record_in_progress();
             record != bytecode::no_register) {
    code_.emit(Op::SetMember, stack_.read(value, bytecode::Type::Box), record, name);
  }
}

/// Of the innermost block.
bytecode::Register FunctionCompiler::block_register(std::size_t index) {
  if (block_registers_.size() < blocks_.size()) block_registers_.resize(blocks_.size());
  std::vector<bytecode::Register>& registers = block_registers_[blocks_.size() - 1];
  while (registers.size() <= index) registers.push_back(code_.add_register(bytecode::Type::Box));
  return registers[index];
}

/// Returns a temporary with the record of the innermost block.
bytecode::Register FunctionCompiler::finish_record(const OpenBlock& block) {
  const bytecode::Register finished = stack_.scratch(bytecode::Type::Box);
  if (!block.has_fixed_members) {
    code_.emit(Op::Take, finished, block_register(0));
    return finished;
  }
  std::vector<bytecode::Register> values;
  values.reserve(block.members.size());
  for (std::size_t i = 0; i < block.members.size(); ++i) values.push_back(block_register(i));
  code_.call(Op::MakeRecord, finished, round_.record_shape(block.members), values, ~0U);
  return finished;
}

void FunctionCompiler::use_member(std::uint32_t name) {
  const Operand block = pop();
  const Type type = facts_.member(block.type, name).imported();
  const bytecode::Register source = stack_.read(block, bytecode::Type::Box);
  const bytecode::Register reg = stack_.scratch(bytecode::Type::Box);
  code_.emit(Op::ImportMember, reg, source, name);
  if (type.impossible()) return end_path();
  bind(stack_.unboxed(type, reg));
}

void FunctionCompiler::use_all() {
  const bytecode::Register source = stack_.read(pop(), bytecode::Type::Box);
  code_.emit(Op::ImportCells, 0, source);
  const bytecode::Register record = record_in_progress();
  if (record != bytecode::no_register) code_.emit(Op::ImportMembers, record, source);
}

/// The record that bindings made here also go into, if any.
bytecode::Register FunctionCompiler::record_in_progress() const {
  if (!blocks_.empty()) return block_registers_[blocks_.size() - 1].front();
  const bool exports = instance_.function == main_scope && round_.options.exports;
  return exports ? exports_register : locals_record_;
}

/// Returns whether the scope can change any cell, and so had to be opened.
bool FunctionCompiler::save_cells(std::uint32_t scope) {
  bool opened = false;
  const auto open = [&] {
    if (std::exchange(opened, true)) return;
    code_.emit(Op::OpenScope);
    ++scope_levels_;
  };
  if (scopes_.scopes[scope].is_open()) open();
  for (const std::uint32_t id : scopes_.variables_of(scope)) {
    if (!analysis_.exposure.is_exposed(scopes_.variables[id])) continue;
    open();
    code_.emit(Op::SaveCell, 0, scopes_.variables[id].name);
  }
  return opened;
}

void FunctionCompiler::begin_block() {
  const std::uint32_t scope = scopes_.scope_at(at_);
  const bool on_machine_stack = facts_.block_needs_stack(scope);
  if (on_machine_stack) {
    stack_.flush();
    require_stack();
    code_.emit(Op::OpenStack);
    ++stack_levels_;
  }
  const std::size_t outer_floor = std::exchange(stack_.state().block_floor, stack_.depth());
  const auto variables = scopes_.variables_of(scope);
  const bool has_fixed_members =
      round_.options.optimise && !scopes_.scopes[scope].is_open() &&
      variables.size() <= bytecode::largest_shape &&
      std::none_of(variables.begin(), variables.end(), [&](std::uint32_t id) {
        return scopes_.variables[id].first_bound_conditionally;
      });
  blocks_.push_back(
      {scope, on_machine_stack, save_cells(scope), outer_floor, stack_.depth(), has_fixed_members});
  if (!has_fixed_members) {
    code_.emit(Op::NewRecord, block_register(0), scopes_.scopes[scope].variable_count);
  }
  announce_scope();
}

void FunctionCompiler::end_block() {
  const OpenBlock block = blocks_.back();
  bytecode::Register finished = bytecode::no_register;
  if (reachable_) {
    close_block_stack(block);
    if (block.saves_cells) code_.emit(Op::CloseScope, 1);
    for (const std::uint32_t id : scopes_.variables_of(block.scope))
      clear_box(scopes_.variables[id]);
    finished = finish_record(block);
  }
  if (stack_.take_stack_use()) require_stack();
  blocks_.pop_back();
  if (!blocks_.empty()) blocks_.back().lowest = std::min(blocks_.back().lowest, block.lowest);
  if (block.on_machine_stack) --stack_levels_;
  if (block.saves_cells) --scope_levels_;
  if (!reachable_) return;

  std::size_t& floor = stack_.state().block_floor;
  floor = std::min(floor, block.outer_floor);
  bind({Type::exactly(Type::Block, block.scope), finished});
}

/// Drops the block's own values but for the top one.
void FunctionCompiler::close_block_stack(const OpenBlock& block) {
  if (block.on_machine_stack) {
    stack_.flush();
    code_.emit(Op::CloseStackTop);
    return;
  }
  // Which values are its own must not depend on the path taken.
  if (stack_.state().block_floor != block.lowest) stack_.note_stack_use();
  if (stack_.depth() <= block.lowest + 1) return;
  const Operand top = stack_.pop();
  while (stack_.depth() > block.lowest) stack_.pop();
  stack_.push(top);
}

}  // namespace polyrun::tr_lang::compiler
