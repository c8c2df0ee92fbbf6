#include "run/bridge.hpp"

#include <string>
#include <unordered_map>
#include <utility>

#include "polyrun/core/stop.hpp"

namespace polyrun::tr_lang {

using vm::Box;

namespace {

FunctionBody body_of(const std::shared_ptr<const Function>& function) {
  if (const auto* guest = dynamic_cast<const GuestFunction*>(function.get())) return guest->body();
  return {.host = std::static_pointer_cast<const HostFunction>(function)};
}

// Records are made empty and filled later, so the order in which they are met does not matter.
class Importer {
 public:
  Importer(Store& store, const FunctionFilter& admits)
      : store_(store), heap_(store.heap()), admits_(admits) {}

  Box run(const Value& value, std::string_view name) {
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
    if (!is_admitted(member)) return store_.note_left_out(member);
    const std::uint32_t key = heap_.intern_key(member.name);
    const vm::Owned value(heap_, convert(member.value, member.name));
    store_.note_member(key, kind_of(value.get()));
    if (value.get().is(Box::Tag::Closure) && reaches_block(value.get())) store_.note_homed_member();
    heap_.set_member(record, key, value.get());
  }

  bool is_admitted(const Member& member) {
    if (!has_form(member.value)) return false;
    return member.value.kind() != Value::Kind::Function || !admits_ ||
           admits_(*known_function(member.value, member.name));
  }

  Box convert(const Value& value, std::string_view name) {
    if (const std::optional<Box> plain = to_plain_box(value)) return *plain;
    if (value.kind() != Value::Kind::Function) return vm::Heap::retain(shared(value));
    const Value& home = value.as_function()->captured();
    return heap_.closure(*known_function(value, name),
                         home.kind() == Value::Kind::Record ? shared(home) : Box::null());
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

  std::shared_ptr<KnownFunction> known_function(const Value& value, std::string_view name) {
    return store_.functions().find_or_add(heap_.intern_key(name), body_of(value.as_function()));
  }

  Store& store_;
  vm::Heap& heap_;
  const FunctionFilter& admits_;
  std::unordered_map<const void*, vm::Owned> made_;
  std::vector<std::pair<vm::Record*, std::span<const Member>>> unfilled_;
};

// The core's values are immutable, so here every part must be finished before what holds it.
class Exporter {
 public:
  explicit Exporter(Store& store) : store_(store), allowance_(store.copy_allowance()) {}

  Value run(Box box) {
    if (const vm::Record* record = unfinished_record_in(box)) open_.push_back({record, {}});
    while (!open_.empty()) {
      auto& [record, members] = open_.back();
      if (members.size() == record->members().size()) {
        made_.emplace(record, Value::record(std::move(members)));
        open_.pop_back();
        continue;
      }
      const auto [key, value] = record->members()[members.size()];
      if (const vm::Record* part = unfinished_record_in(value)) {
        open_.push_back({part, {}});
      } else {
        const std::string_view name = store_.heap().key_name(key);
        spend(name.size());
        members.push_back({std::string(name), convert(value)});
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
    if (!box.is_object()) return to_value(store_, box);
    if (box.is(Box::Tag::Record)) return made_.at(box.as_record());
    if (box.is(Box::Tag::Closure)) return function_value(box);
    const auto [found, is_new] = made_.try_emplace(box.as_text());
    if (is_new) {
      spend(box.as_text()->view().size());
      found->second = std::string(box.as_text()->view());
    }
    return found->second;
  }

  Value function_value(Box box) {
    const KnownFunction& function = KnownFunction::of(box);
    if (function.body.host) return Value::function(function.body.host);
    const Box home = box.as_closure()->home;
    return Value::function(std::make_shared<const GuestFunction>(
        std::string(store_.heap().key_name(function.key)), function.body,
        home.is_object() ? made_.at(home.as_record()) : Value()));
  }

  // Texts that share a buffer in the machine each get a copy here.
  void spend(std::size_t bytes) {
    if (bytes > allowance_) throw Stop(StopCause::Memory);
    allowance_ -= bytes;
  }

  Store& store_;
  std::uint64_t allowance_;
  std::unordered_map<const void*, Value> made_;
  std::vector<OpenRecord> open_;
};

}  // namespace

bool has_form(const Value& value) {
  if (value.kind() != Value::Kind::Function) return value.kind() != Value::Kind::List;
  const Function* function = value.as_function().get();
  return dynamic_cast<const GuestFunction*>(function) != nullptr ||
         dynamic_cast<const HostFunction*>(function) != nullptr;
}

bool has_form(const Variables& variables, std::uint32_t index) {
  const Value::Kind kind = variables.kind(index);
  if (kind != Value::Kind::Function) return kind != Value::Kind::List;
  return Store::keeps(variables, index) || has_form(variables.value(index));
}

Box to_box(Store& store, const Value& value, std::string_view name, const FunctionFilter& admits) {
  if (const std::optional<Box> plain = to_plain_box(value)) return *plain;
  if (value.kind() == Value::Kind::Text) return store.heap().text(value.as_text());
  return Importer(store, admits).run(value, name);
}

std::vector<Value> to_values(Store& store, std::span<const Box> boxes) {
  Exporter exporter(store);
  std::vector<Value> values;
  values.reserve(boxes.size());
  for (const Box box : boxes) values.push_back(exporter.run(box));
  return values;
}

Value object_to_value(Store& store, Box object) {
  if (object.is(Box::Tag::Text)) return std::string(object.as_text()->view());
  return Exporter(store).run(object);
}

}  // namespace polyrun::tr_lang
