// The instructions on cells and records.
#include <algorithm>

#include "faults.hpp"
#include "general_forms.hpp"

namespace polyrun::vm {

namespace {

Box bound(Box cell) {
  if (cell.is(Box::Tag::Unbound)) throw Fault(FaultKind::Unbound);
  return cell;
}

}  // namespace

std::optional<std::uint32_t> Engine::cell_of(std::uint32_t member_key) const {
  if (member_key < member_keys.size() && member_keys[member_key] == member_key) return member_key;
  const auto found = renumbered_keys_.find(member_key);
  return found == renumbered_keys_.end() ? std::nullopt : std::optional(found->second);
}

void Engine::save_cell(std::uint32_t key) {
  state.saved_cells.push(heap, {&cells[key], cells[key]});
  Heap::retain(cells[key]);
}

// A module's functions mostly call one another, and find its members bound already.
void Engine::bind_cell(std::uint32_t key, Box value) {
  if (cells[key].bits() == value.bits()) return;
  save_cell(key);
  heap.store(cells[key], Heap::retain(value));
}

void Engine::restore_cells(std::size_t count) noexcept {
  while (state.saved_cells.size > count) {
    const SavedCell& saved = state.saved_cells.data[--state.saved_cells.size];
    heap.store(*saved.cell, saved.value);
  }
}

void Engine::bind_members(Box record) {
  if (!record.is(Box::Tag::Record)) return;
  runtime.budget.work(record.as_record()->members().size_bytes());
  for (const auto& [key, value] : record.as_record()->members()) {
    if (const auto cell = cell_of(key)) bind_cell(*cell, value);
  }
}

void Engine::import_cells(Box record) {
  const auto members = require_record(record).members();
  runtime.budget.work(members.size_bytes());
  last_import_saves_.resize(cells.size());
  for (const auto& [member_key, value] : members) {
    const std::optional<std::uint32_t> cell = cell_of(member_key);
    if (!cell) continue;
    const std::uint32_t key = *cell;
    // An import in a loop must not save the same cell on every pass.
    std::size_t& save = last_import_saves_[key];
    const bool needs_saving =
        state.scopes.size != 0 && (save < state.scopes.back() || save >= state.saved_cells.size ||
                                   state.saved_cells.data[save].cell != &cells[key]);
    if (needs_saving) {
      save = state.saved_cells.size;
      save_cell(key);
    }
    heap.store(cells[key], imported(value, record));
  }
}

void Engine::execute_cell(Op op) {
  Slot* const frame = state.frame;
  const auto [a, b, c] = state.ip->operands();
  switch (op) {
    case Op::LoadCell: heap.store(frame[a].box, Heap::retain(bound(cells[b]))); break;
    case Op::LoadCellFloat: frame[a].number = require_number(bound(cells[b])); break;
    case Op::CheckCell: bound(cells[b]); break;
    case Op::StoreCell: heap.store(cells[b], Heap::retain(frame[a].box)); break;
    case Op::OpenScope: state.scopes.push(heap, state.saved_cells.size); break;
    case Op::SaveCell: save_cell(b); break;
    case Op::CloseScope:
      if (a == 0 || a > state.scopes.size) break;
      state.scopes.size -= a;
      restore_cells(state.scopes.data[state.scopes.size]);
      break;
    case Op::BindMember:
      if (!frame[b].box.is(Box::Tag::Record)) break;
      if (frame[b].box.as_record()->find(member_keys[c]) != nullptr)
        bind_cell(c, member(frame[b].box, c));
      break;
    case Op::BindMembers: bind_members(frame[b].box); break;
    default: import_cells(frame[b].box);
  }
}

Box Engine::member(Box record, std::uint32_t key) {
  const Record::Entry* entry = require_record(record).find(member_keys[key]);
  if (entry == nullptr) throw Fault(FaultKind::MissingMember, {.box = record});
  member_guesses[key] = static_cast<std::uint32_t>(entry - record.as_record()->entries);
  return entry->value;
}

// A function that has a home already keeps seeing it, in front of the new one.
Box Engine::imported(Box value, Box from) {
  if (!value.is(Box::Tag::Closure)) return Heap::retain(value);
  const Closure& function = *value.as_closure();
  if (!function.home.is_object()) return heap.closure(*function.definition, from);
  Owned both(heap, heap.record());
  for (const Box record : {from, function.home}) {
    runtime.budget.work(record.as_record()->members().size_bytes());
    for (const auto& [key, part] : record.as_record()->members()) {
      heap.set_member(*both.get().as_record(), key, part);
    }
  }
  return heap.closure(*function.definition, both.get());
}

void Engine::execute_record(Op op) {
  Slot* const frame = state.frame;
  const auto [a, b, c] = state.ip->operands();
  Box& first = frame[a].box;
  switch (op) {
    case Op::NewRecord: heap.store(first, heap.record(b)); break;
    case Op::AddMember:
    case Op::SetMember:
      member_guesses[c] = heap.set_member(require_record(frame[b].box), member_keys[c], first);
      break;
    case Op::GetMember: heap.store(first, Heap::retain(member(frame[b].box, c))); break;
    case Op::GetMemberFloat: frame[a].number = require_number(member(frame[b].box, c)); break;
    case Op::ImportMember:
      heap.store(first, imported(member(frame[b].box, c), frame[b].box));
      break;
    case Op::ImportMembers:
      for (const auto& [key, value] : require_record(frame[b].box).members()) {
        const Owned copy(heap, imported(value, frame[b].box));
        heap.set_member(require_record(first), key, copy.get());
      }
      break;
    default:
      heap.store(first, Heap::retain(require(frame[b].box, Box::Tag::Closure).as_closure()->home));
  }
}

void Engine::add_name_forms() {
  add_general_forms<&Engine::execute_cell, Op::LoadCell, Op::ImportCells>(general_forms_);
  add_general_forms<&Engine::execute_record, Op::NewRecord, Op::GetHome>(general_forms_);
}

}  // namespace polyrun::vm
