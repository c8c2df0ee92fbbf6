#include "compiler/variable_compiler.hpp"

#include <optional>
#include <utility>

namespace polyrun::tr_lang::compiler {

using bytecode::Op;

VariableCompiler::VariableCompiler(FunctionContext& context, CallCompiler& calls,
                                   RecordCompiler& records)
    : context_(context),
      calls_(calls),
      records_(records),
      variable_registers_(context.scopes.scopes[context.instance.function].local_count,
                          {bytecode::no_register, bytecode::no_register, bytecode::no_register}) {}

void VariableCompiler::mention_name(std::uint32_t name) {
  if (const std::uint32_t version = context_.analysis.bindings.version_at[context_.position];
      version != no_link) {
    const Type type = context_.facts.version(version);
    const Variable& variable =
        context_.scopes.variables[context_.analysis.bindings.versions[version].variable];
    bytecode::Register reg = bytecode::no_register;
    if (!type.constant()) {
      // The register is missing if the type has widened since the binding was compiled. Such a
      // round's code is thrown away, so any register will do.
      bytecode::Register& own = register_of(variable, type.register_type());
      if (own == bytecode::no_register) own = code_.add_register(type.register_type());
      reg = own;
    }
    return calls_.push_or_call(name, {type, reg}, std::nullopt);
  }

  const std::uint32_t now = context_.is_main()
                                ? context_.position
                                : context_.analysis.calls.first_reached[context_.instance.function];
  const bool settled = context_.analysis.bindings.settled_from[name] <= now;
  Type type = context_.facts.cell(name, settled);
  // An imported function needs the block that it came from only if it reads some member.
  if (type.is(Type::Function) && type.exact && !calls_.reads_members(type.index()))
    type.homed = false;
  if (type.impossible() || type.constant()) {
    if (!settled) code_.emit(Op::CheckCell, 0, name);
    return type.impossible() ? context_.end_path()
                             : calls_.push_or_call(name, {type}, std::nullopt);
  }
  const bool is_number = type.is(Type::Number);
  const bytecode::Register reg =
      stack_.scratch(is_number ? bytecode::Type::Float : bytecode::Type::Box);
  code_.emit(is_number ? Op::LoadCellFloat : Op::LoadCell, reg, name);
  calls_.push_or_call(name, stack_.unboxed(type, reg), std::nullopt);
}

void VariableCompiler::mention_member(std::uint32_t name) {
  const Operand block = context_.pop();
  const Type type = context_.facts.member(block.type, name);
  if (type.constant() && context_.facts.surely_has_member(block.type, name)) {
    return calls_.push_or_call(name, {type}, block);
  }
  const bool is_number = type.is(Type::Number);
  const bytecode::Register source = stack_.read(block, bytecode::Type::Box);
  const bytecode::Register reg =
      stack_.scratch(is_number ? bytecode::Type::Float : bytecode::Type::Box);
  code_.emit(is_number ? Op::GetMemberFloat : Op::GetMember, reg, source, name);
  if (type.impossible()) return context_.end_path();
  calls_.push_or_call(name, stack_.unboxed(type, reg), block);
}

void VariableCompiler::bind(Operand value) {
  if (context_.failed) return;
  context_.facts.bind(context_.position, value.type);
  const Variable& variable =
      context_.scopes.variables[context_.scopes.variable_at(context_.position)];
  const Type type =
      context_.facts.version(context_.analysis.bindings.version_at[context_.position]);
  const bytecode::Type register_type = type.register_type();
  // Without the optimiser, nothing reads a variable but through its cell.
  const bool in_register = !type.constant() && context_.round.options.optimise;

  if (in_register) {
    bytecode::Register& reg = register_of(variable, register_type);
    if (reg == bytecode::no_register) reg = code_.add_register(register_type);
    if (reg != value.reg) stack_.detach(reg);
    stack_.assign(reg, value);
    value = {type, reg};
  }

  if (context_.analysis.exposure.is_exposed(variable)) {
    code_.emit(Op::StoreCell, stack_.read(value, bytecode::Type::Box), variable.name);
  }
  records_.add_member(variable.name, value);
  if (!in_register || register_type != bytecode::Type::Box) clear_box(variable);
}

void VariableCompiler::use_member(std::uint32_t name) {
  const Operand block = context_.pop();
  const Type type = context_.facts.member(block.type, name).imported();
  const bytecode::Register source = stack_.read(block, bytecode::Type::Box);
  const bytecode::Register reg = stack_.scratch(bytecode::Type::Box);
  code_.emit(Op::ImportMember, reg, source, name);
  if (type.impossible()) return context_.end_path();
  bind(stack_.unboxed(type, reg));
}

void VariableCompiler::use_all() {
  const bytecode::Register source = stack_.read(context_.pop(), bytecode::Type::Box);
  code_.emit(Op::ImportCells, 0, source);
  const bytecode::Register record = records_.record_in_progress();
  if (record != bytecode::no_register) code_.emit(Op::ImportMembers, record, source);
}

bool VariableCompiler::save_cells(std::uint32_t scope) {
  bool opened = false;
  const auto open = [&] {
    if (std::exchange(opened, true)) return;
    code_.emit(Op::OpenScope);
    ++context_.scope_levels;
  };
  if (context_.scopes.scopes[scope].is_open()) open();
  for (const std::uint32_t id : context_.scopes.variables_of(scope)) {
    if (!context_.analysis.exposure.is_exposed(context_.scopes.variables[id])) continue;
    open();
    code_.emit(Op::SaveCell, 0, context_.scopes.variables[id].name);
  }
  return opened;
}

void VariableCompiler::clear_box(const Variable& variable) {
  const bytecode::Register reg = register_of(variable, bytecode::Type::Box);
  if (reg == bytecode::no_register) return;
  stack_.detach(reg);
  code_.emit(Op::LoadNull, reg);
}

bytecode::Register& VariableCompiler::register_of(const Variable& variable, bytecode::Type type) {
  return variable_registers_[variable.local][static_cast<std::size_t>(type)];
}

}  // namespace polyrun::tr_lang::compiler
