#include "run/bridge.hpp"

#include <algorithm>
#include <unordered_map>

namespace polyrun::tr_lang {

using vm::Box;

// Records are made empty and filled later, so the order in which they are met does not matter.
class Bridge::Importer {
 public:
  Importer(Bridge& bridge, vm::Machine& machine)
      : bridge_(bridge), machine_(machine), heap_(machine.heap()) {}

  /// `name` is what a function was inherited as.
  Box run(const Value& value, std::uint32_t name = 0) {
    vm::Owned result(heap_, convert(value, name));
    while (!unfilled_.empty()) {
      const auto [record, members] = unfilled_.back();
      unfilled_.pop_back();
      for (const Member& member : members) fill(*record, member);
    }
    return result.give();
  }

 private:
  void fill(vm::Record& record, const Member& member) {
    const std::uint32_t key = heap_.intern_key(member.name);
    const bool is_function = member.value.kind() == Value::Kind::Function;
    if (!has_form(member.value) ||
        (is_function && !bridge_.inheritance_.definition_of(*member.value.as_function(), key))) {
      bridge_.left_out_[member.name] = member.value.kind();
      return;
    }
    heap_.set_member(record, key, vm::Owned(heap_, convert(member.value, key)).get());
  }

  Box convert(const Value& value, std::uint32_t name) {
    switch (value.kind()) {
      case Value::Kind::Boolean: return Box::boolean(value.as_boolean());
      case Value::Kind::Integer:
      case Value::Kind::Float: return Box::foreign_number(value.as_float());
      case Value::Kind::Text:
      case Value::Kind::Record: return vm::Heap::retain(shared(value));
      case Value::Kind::Function: return closure(*value.as_function(), name);
      default: return Box::null();
    }
  }

  Box shared(const Value& value) {
    if (const auto found = made_.find(value.identity()); found != made_.end()) {
      return found->second.get();
    }
    const bool is_text = value.kind() == Value::Kind::Text;
    vm::Owned box(heap_, is_text ? heap_.text(value.as_text()) : heap_.record());
    if (!is_text) unfilled_.emplace_back(box.get().as_record(), value.as_record());
    return made_.emplace(value.identity(), std::move(box)).first->second.get();
  }

  Box closure(const Function& function, std::uint32_t name) {
    const std::uint32_t first = bridge_.inheritance_.definition_of(function, name).value();
    const auto& all = bridge_.definitions_;
    const auto found = std::partition_point(all.begin() + 1, all.end(),
                                            [&](WordRange words) { return words.first < first; });
    const bool homed = function.captured().kind() == Value::Kind::Record;
    return heap_.closure(*machine_.definitions()[found - all.begin()],
                         homed ? shared(function.captured()) : Box::null());
  }

  Bridge& bridge_;
  vm::Machine& machine_;
  vm::Heap& heap_;
  std::unordered_map<const void*, vm::Owned> made_;
  std::vector<std::pair<vm::Record*, std::span<const Member>>> unfilled_;
};

// The core's values are immutable, so here every part must be finished before what holds it.
class Bridge::Exporter {
 public:
  Exporter(const Bridge& bridge, const vm::Machine& machine)
      : bridge_(bridge),
        machine_(machine),
        allowance_(machine.runtime().budget.limits().max_memory) {}

  Value run(Box box) {
    if (const vm::Record* record = unfinished_record_in(box)) open_.push_back({record, {}});
    while (!open_.empty()) {
      auto& [record, members] = open_.back();
      if (members.size() == record->size) {
        made_.emplace(record, Value::record(std::move(members)));
        open_.pop_back();
        continue;
      }
      const vm::Record::Entry& entry = record->entries[members.size()];
      if (const vm::Record* part = unfinished_record_in(entry.value)) {
        open_.push_back({part, {}});
      } else {
        const std::string_view name = machine_.heap().key_name(entry.key);
        spend(name.size());
        members.push_back({std::string(name), convert(entry.value)});
      }
    }
    return convert(box);
  }

 private:
  struct OpenRecord {
    const vm::Record* record;
    std::vector<Member> members;
  };

  const vm::Record* unfinished_record_in(Box box) const {
    if (box.is(Box::Tag::Closure)) box = box.as_closure()->home;
    const bool unfinished = box.is(Box::Tag::Record) && !made_.contains(box.as_record());
    return unfinished ? box.as_record() : nullptr;
  }

  Value convert(Box box) {
    if (box.is_number()) return box.as_number();
    if (box.is(Box::Tag::Boolean)) return box.as_boolean();
    if (box.is(Box::Tag::Record)) return made_.at(box.as_record());
    if (box.is(Box::Tag::Closure)) {
      const vm::Closure& closure = *box.as_closure();
      const auto all = machine_.definitions();
      const auto callable = std::find(all.begin(), all.end(), closure.definition) - all.begin();
      return bridge_.inheritance_.function_value(bridge_.definitions_[callable],
                                                 convert(closure.home));
    }
    if (!box.is(Box::Tag::Text)) return {};
    const auto [found, is_new] = made_.try_emplace(box.as_text());
    if (is_new) {
      spend(box.as_text()->size);
      found->second = std::string(box.as_text()->view());
    }
    return found->second;
  }

  // Texts that share a buffer in the machine each get a copy here.
  void spend(std::size_t bytes) {
    if (bytes > allowance_) throw Stop(StopCause::Memory);
    allowance_ -= bytes;
  }

  const Bridge& bridge_;
  const vm::Machine& machine_;
  std::uint64_t allowance_;
  std::unordered_map<const void*, Value> made_;
  std::vector<OpenRecord> open_;
};

void Bridge::fill(vm::Machine& machine, std::span<const Value> stack) {
  Importer importer(*this, machine);
  for (const auto& [name, value] : inheritance_.values()) {
    machine.cell(name) = importer.run(value, name);
  }
  machine.stack().make_room(machine.heap(), stack.size());
  for (const Value& value : stack) machine.stack().push(machine.heap(), importer.run(value));
}

Box Bridge::to_box(vm::Machine& machine, const Value& value) {
  return Importer(*this, machine).run(value);
}

std::vector<Value> Bridge::to_values(const vm::Machine& machine, std::span<const Box> boxes) const {
  Exporter exporter(*this, machine);
  std::vector<Value> values;
  values.reserve(boxes.size());
  for (const Box box : boxes) values.push_back(exporter.run(box));
  return values;
}

std::optional<Value::Kind> Bridge::left_out(std::string_view name) const {
  const auto found = left_out_.find(name);
  return found == left_out_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace polyrun::tr_lang
