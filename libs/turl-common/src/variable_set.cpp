#include "polyrun/turl-common/variable_set.hpp"

#include <algorithm>

namespace polyrun::turl {

using bytecode::Op;

VariableSet::VariableSet(Emitter& emitter, const Names& names)
    : emitter_(emitter), names_(names), variables_(names.size()) {
  for (NameId id = 0; id < names.size(); ++id) {
    if (names.space(id) != Space::Label) declare(id, std::nullopt);
  }
}

VariableSet::VariableSet(Emitter& emitter, const Names& names, Exchange& exchange, Runtime& runtime,
                         bool is_reused)
    : emitter_(emitter),
      names_(names),
      exchange_(&exchange),
      runtime_(&runtime),
      kept_(runtime.mode.keep_variables || runtime.probe != nullptr),
      variables_(names.size()) {
  for (NameId id = 0; id < names.size(); ++id) {
    const Space space = names.space(id);
    if (space != Space::Label) declare(id, exchange.fetch(runtime, space, names.name(id)));
  }
  load_inherited_integers(is_reused);
}

void VariableSet::declare(NameId id, std::optional<Content> inherited) {
  bytecode::Builder& builder = emitter_.builder();
  Variable& variable = variables_[id];
  const Space space = names_.space(id);
  switch (space) {
    case Space::ByteList: variable.place = emitter_.program().byte_list_count++; break;
    case Space::TextList: variable.place = emitter_.program().text_list_count++; break;
    case Space::Text:
      variable.place = builder.add_register(bytecode::Type::Box, kept_ || inherited.has_value());
      break;
    default: variable.place = builder.add_register(bytecode::Type::Int, kept_);
  }

  const bool built_in = names_.usage(id).built_in;
  if (!built_in)
    variable.exists = variable.created = builder.add_register(bytecode::Type::Int, kept_);
  if (kept_ && (built_in || inherited))
    variable.assigned = builder.add_register(bytecode::Type::Int, true);
  if (!inherited) return;

  variable.inherited = true;
  if (!built_in) {
    variable.created = builder.add_register(bytecode::Type::Int);
    emitter_.preset(variable.exists, 1);
  }
  inherited_.emplace_back(id, std::move(*inherited));
}

void VariableSet::load_inherited_integers(bool is_reused) {
  std::optional<std::uint32_t> loader;
  for (std::size_t index = 0; index < inherited_.size(); ++index) {
    const auto& [id, content] = inherited_[index];
    if (content.held) continue;
    if (!is_reused) {
      emitter_.preset(place(id), content.integer);
      continue;
    }
    const auto load = [this](vm::Machine&, std::span<const vm::Slot> which) {
      return vm::Slot{inherited_[static_cast<std::size_t>(which[0].integer)].second.integer};
    };
    if (!loader) {
      loader = emitter_.program().add_native(
          {"inherited", {bytecode::Type::Int}, bytecode::Type::Int, load});
    }
    emitter_.store(place(id),
                   emitter_.call(*loader, {Datum::of(static_cast<std::int64_t>(index))}));
  }
}

bool VariableSet::may_exist(NameId id) const {
  return names_.usage(id).defined || names_.usage(id).built_in || is_inherited(id);
}

void VariableSet::require(NameId id) {
  if (emitter_.purpose() == Purpose::Survey && !may_exist(id)) {
    emitter_.foresee(vm::FaultKind::Unexpected, 0);
  } else if (const bytecode::Register exists = variables_[id].exists;
             exists != bytecode::no_register) {
    emitter_.builder().emit(Op::Expect, exists, 1);
  }
}

void VariableSet::require_absent(NameId id) {
  emitter_.builder().emit(Op::Expect, variables_[id].created, 0);
}

Datum VariableSet::value(NameId id) const {
  return Datum::in(place(id),
                   names_.space(id) == Space::Text ? bytecode::Type::Box : bytecode::Type::Int);
}

void VariableSet::clear(NameId id) {
  switch (names_.space(id)) {
    case Space::ByteList: return emitter_.builder().emit(Op::ClearBytes, 0, 0, place(id));
    case Space::TextList: return emitter_.builder().emit(Op::ClearTexts, 0, 0, place(id));
    case Space::Text: return emitter_.store(place(id), Datum::of(std::string_view()));
    default: return emitter_.store(place(id), Datum::of(0));
  }
}

void VariableSet::note_created(NameId id) {
  set_flag(variables_[id].exists, true);
  if (is_inherited(id)) set_flag(variables_[id].created, true);
  note_assigned(id);
}

void VariableSet::note_assigned(NameId id) {
  variables_[id].may_change = true;
  set_flag(variables_[id].assigned, true);
}

void VariableSet::erase(NameId id) {
  variables_[id].may_change = variables_[id].may_be_deleted = true;
  const bool built_in = names_.usage(id).built_in;
  if (built_in || names_.space(id) != Space::Integer) clear(id);
  if (built_in) note_assigned(id);
  set_flag(variables_[id].exists, false);
  if (is_inherited(id)) set_flag(variables_[id].created, false);
}

void VariableSet::set_flag(bytecode::Register flag, bool value) {
  if (flag != bytecode::no_register) emitter_.store(flag, Datum::of(value ? 1 : 0));
}

bool VariableSet::fetch_again() {
  inherited_.clear();
  for (NameId id = 0; id < names_.size(); ++id) {
    if (names_.space(id) == Space::Label) continue;
    std::optional<Content> content = exchange_->fetch(*runtime_, names_.space(id), names_.name(id));
    if (content.has_value() != is_inherited(id)) return false;
    if (content) inherited_.emplace_back(id, std::move(*content));
  }
  return true;
}

void VariableSet::install(const vm::Machine& machine, vm::SessionHeap::Lease& lease) {
  for (const auto& [id, content] : inherited_) {
    if (!content.held) continue;
    // The context keeps the old value of a variable that is deleted, and of all if none are kept.
    const Variable& variable = variables_[id];
    if (variable.may_be_deleted || (variable.may_change && !runtime_->mode.keep_variables)) {
      content.held->copy_to(machine, variable.place, lease);
    } else {
      content.held->lend_to(machine, variable.place, lease);
    }
  }
}

void VariableSet::publish(const vm::Machine& machine, bool has_run) {
  std::vector<std::pair<NameId, Content>> lent = std::exchange(inherited_, {});
  std::erase_if(lent, [](const auto& it) { return !it.second.held || !it.second.held->is_lent(); });
  for (const auto& [id, content] : lent) content.held->take_from(machine, place(id));
  if (!has_run || !runtime_->mode.keep_variables) return;

  auto next_lent = lent.begin();
  for (NameId id = 0; id < names_.size(); ++id) {
    const Space space = names_.space(id);
    if (space == Space::Label) continue;
    const Content* taken_back =
        next_lent != lent.end() && next_lent->first == id ? &next_lent++->second : nullptr;
    if (goes_out(machine, id)) {
      exchange_->publish(*runtime_, space, names_.name(id),
                         taken_back != nullptr ? *taken_back : take_content(machine, id),
                         !is_hidden(machine, id));
    } else if (is_inherited(id) && !exists(machine, id)) {
      exchange_->publish(*runtime_, space, names_.name(id), std::nullopt, false);
    }
  }
}

Content VariableSet::take_content(const vm::Machine& machine, NameId id) const {
  if (names_.space(id) == Space::Integer) return {machine.main_register(place(id)).integer};
  auto held = std::make_shared<HeldValue>(exchange_->heap(), names_.space(id));
  held->take_from(machine, place(id));
  return {.held = std::move(held)};
}

bool VariableSet::exists(const vm::Machine& machine, NameId id) const {
  const bytecode::Register flag = variables_[id].exists;
  return flag == bytecode::no_register || machine.main_register(flag).integer != 0;
}

bool VariableSet::goes_out(const vm::Machine& machine, NameId id) const {
  const bytecode::Register assigned = variables_[id].assigned;
  return exists(machine, id) &&
         (assigned == bytecode::no_register || machine.main_register(assigned).integer != 0);
}

bool VariableSet::is_hidden(const vm::Machine& machine, NameId id) const {
  for (const Space space : variable_spaces) {
    if (space == names_.space(id)) break;
    const std::optional<NameId> rival = names_.find(space, names_.name(id));
    if (rival && goes_out(machine, *rival)) return true;
  }
  return false;
}

Value VariableSet::value_in(const vm::Machine& machine, NameId id) const {
  return value_at(machine, names_.space(id), place(id));
}

}  // namespace polyrun::turl
