#include "compiler/facts.hpp"

namespace polyrun::tr_lang::compiler {

Facts::Facts(const Analysis& analysis, bool optimistic)
    : analysis_(analysis),
      optimistic_(optimistic),
      stack_(Type::of(optimistic && !analysis.unit.inherits_stack ? Type::Number : Type::Data)),
      signatures_(analysis.scopes.scopes.size(), {.needs_stack = !optimistic}) {
  if (!optimistic) return;
  const std::size_t name_count = analysis.unit.program.names.size();
  versions_.resize(analysis.bindings.versions.size());
  members_.resize(analysis.scopes.variables.size());
  cells_.resize(name_count);
  members_by_name_.resize(name_count);
  for (const InheritedName& inherited : analysis.unit.inherited) inherit(inherited);
}

void Facts::inherit(const InheritedName& inherited) {
  Type type = Type::of(inherited.kinds);
  if (type.is(Type::Function)) {
    type = Type::exactly(Type::Function, analysis_.scopes.scope_at(inherited.definition));
    type.homed = inherited.homed;
  }
  widen((inherited.is_member ? members_by_name_ : cells_)[inherited.name], type);
}

bool Facts::widen(Type& fact, Type observed) {
  const Type widened = join(fact, observed);
  if (widened == fact) return false;
  fact = widened;
  changed_ = true;
  return true;
}

void Facts::bind(std::uint32_t word, Type type) {
  if (!optimistic_) return;
  // A name that is bound twice is not taken for a constant even for a round: a loop that tested it
  // would seem endless, and hide the rest of the program until the next.
  const std::uint32_t version = analysis_.bindings.version_at[word];
  widen(versions_[version],
        analysis_.bindings.versions[version].bound_twice ? type.varying() : type);

  const std::uint32_t id = analysis_.scopes.variable_at(word);
  const Variable& variable = analysis_.scopes.variables[id];
  if (variable.bound_twice) type = type.varying();
  if (analysis_.exposure.is_exposed(variable)) widen(cells_[variable.name], type);
  if (analysis_.scopes.is_block(variable.scope)) {
    widen(members_[id], type);
    widen(members_by_name_[variable.name], type);
  }
}

Type Facts::version(std::uint32_t version) const {
  if (optimistic_) return versions_[version];
  return widest(analysis_.scopes.variables[analysis_.bindings.versions[version].variable].name);
}

Type Facts::cell(std::uint32_t name, bool settled) const {
  if (!optimistic_) return widest(name);
  const Scopes& scopes = analysis_.scopes;
  // A member reaches the cell of its name by an import, or when a function of its block is called.
  const Type type = join(cells_[name], any_member(name));
  const bool import_may_show = settled ? scopes.has_open_inner_scope : scopes.has_open_scope;
  return scopes.has_foreign && import_may_show ? join(type, Type::of(Type::Data)) : type;
}

Type Facts::member(Type block, std::uint32_t name) const {
  if (!optimistic_) return widest(name);
  if (!block.may_be(Type::Block)) return {};
  if (is_closed_block(block)) {
    const auto variable = analysis_.scopes.find_variable(block.index(), name);
    return variable ? members_[*variable] : Type();
  }
  return join(any_member(name), Type::of(analysis_.scopes.has_foreign ? Type::Data : 0));
}

Type Facts::block_variable(std::uint32_t variable) const {
  return optimistic_ ? members_[variable] : widest(analysis_.scopes.variables[variable].name);
}

bool Facts::surely_has_member(Type block, std::uint32_t name) const {
  if (!is_closed_block(block)) return false;
  const auto variable = analysis_.scopes.find_variable(block.index(), name);
  return variable && analysis_.bindings.always_bound[*variable];
}

void Facts::require_stack(std::uint32_t scope) {
  if (!std::exchange(signatures_[scope].needs_stack, true)) changed_ = true;
}

Type Facts::widest(std::uint32_t name) const {
  const bool names_function = !analysis_.calls.definitions[name].empty();
  return Type::of(names_function ? Type::Data | Type::Function : Type::Data).imported();
}

Type Facts::any_member(std::uint32_t name) const {
  const Type type = members_by_name_[name];
  return analysis_.scopes.has_open_scope ? type.imported() : type;
}

bool Facts::is_closed_block(Type block) const {
  return block.is(Type::Block) && block.exact && !analysis_.scopes.scopes[block.index()].is_open();
}

}  // namespace polyrun::tr_lang::compiler
