#include "polyrun/turl-common/variable_set.hpp"

#include <string>

namespace polyrun::turl {

using bytecode::Op;

namespace {

Value text_value(vm::Box text) {
  return std::string(text.as_text()->view());
}

template <typename Item, typename Convert>
Value list_value(const vm::Array<Item>& list, Value::Elements elements, Convert convert) {
  std::vector<Value> items;
  items.reserve(list.size);
  for (const Item item : list.items()) items.push_back(convert(item));
  return Value::list(std::move(items), elements);
}

}  // namespace

VariableSet::VariableSet(Emitter& emitter, const Names& names)
    : emitter_(emitter), names_(names), variables_(names.size()) {
  for (NameId id = 0; id < names.size(); ++id) {
    if (names.space(id) != Space::Label) declare(id, std::nullopt);
  }
}

VariableSet::VariableSet(Emitter& emitter, const Names& names, Exchange& exchange, Runtime& runtime)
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
}

void VariableSet::declare(NameId id, std::optional<Value> inherited) {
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
  if (space == Space::Integer) {
    emitter_.preset(variable.place, inherited->as_integer());
  } else {
    to_install_.emplace_back(id, std::move(*inherited));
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
  const Variable& variable = variables_[id];
  if (variable.is_constant) return Datum::of(variable.constant);
  return Datum::in(variable.place,
                   names_.space(id) == Space::Text ? bytecode::Type::Box : bytecode::Type::Int);
}

void VariableSet::initialise(NameId id, const Datum& integer) {
  Variable& variable = variables_[id];
  const Usage& usage = names_.usage(id);
  variable.constant = static_cast<std::int32_t>(integer.integer);
  variable.is_constant = emitter_.purpose() == Purpose::Run && integer.is_constant() &&
                         variable.constant == integer.integer && usage.writes == 1 &&
                         !usage.built_in && !variable.inherited;
  emitter_.store(variable.place, integer);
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
  set_flag(variables_[id].assigned, true);
}

void VariableSet::erase(NameId id) {
  const bool built_in = names_.usage(id).built_in;
  if (built_in || names_.space(id) != Space::Integer) clear(id);
  if (built_in) note_assigned(id);
  set_flag(variables_[id].exists, false);
  if (is_inherited(id)) set_flag(variables_[id].created, false);
}

void VariableSet::set_flag(bytecode::Register flag, bool value) {
  if (flag != bytecode::no_register) emitter_.store(flag, Datum::of(value ? 1 : 0));
}

void VariableSet::install(vm::Machine& machine) const {
  vm::Heap& heap = machine.heap();
  for (const auto& [id, value] : to_install_) {
    if (names_.space(id) == Space::Text) {
      heap.store(machine.main_register(place(id)).box, heap.text(value.as_text()));
    } else if (names_.space(id) == Space::ByteList) {
      vm::Array<std::uint8_t>& list = machine.byte_list(place(id));
      for (const Value& item : value.as_list()) {
        list.push(heap, static_cast<std::uint8_t>(item.as_integer()));
      }
    } else {
      vm::Array<vm::Box>& list = machine.text_list(place(id));
      list.make_room(heap, value.as_list().size());
      for (const Value& item : value.as_list()) list.push(heap, heap.text(item.as_text()));
    }
  }
}

void VariableSet::publish(const vm::Machine& machine) const {
  if (!kept_ || !runtime_->mode.keep_variables) return;
  for (NameId id = 0; id < names_.size(); ++id) {
    const Space space = names_.space(id);
    if (space == Space::Label) continue;
    const bytecode::Register exists = variables_[id].exists;
    if (goes_out(machine, id)) {
      exchange_->publish(*runtime_, space, names_.name(id), value_in(machine, id),
                         !is_hidden(machine, id));
    } else if (is_inherited(id) && exists != bytecode::no_register &&
               machine.main_register(exists).integer == 0) {
      exchange_->publish(*runtime_, space, names_.name(id), std::nullopt, false);
    }
  }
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
  switch (names_.space(id)) {
    case Space::ByteList:
      return list_value(machine.byte_list(place(id)), Value::Elements::Bytes,
                        [](std::uint8_t byte) { return Value(byte); });
    case Space::TextList:
      return list_value(machine.text_list(place(id)), Value::Elements::Texts, text_value);
    case Space::Text: return text_value(machine.main_register(place(id)).box);
    default: return machine.main_register(place(id)).integer;
  }
}

}  // namespace polyrun::turl
