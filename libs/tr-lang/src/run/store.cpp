#include "run/store.hpp"

#include <algorithm>

#include "run/bridge.hpp"

namespace polyrun::tr_lang {

using vm::Box;

/// A text, a block or a function among the context's variables.
class Store::StoredValue final : public EngineValue {
 public:
  StoredValue(std::shared_ptr<Store> store, Box value)
      : store_(std::move(store)), value_(store_->heap(), vm::Heap::retain(value)) {}

  /// Null unless `value` is on the heap of `store`.
  static const StoredValue* in(const Store& store, const EngineValue* value) {
    const auto* stored = dynamic_cast<const StoredValue*>(value);
    return stored != nullptr && stored->store_.get() == &store ? stored : nullptr;
  }

  Box box() const { return value_.get(); }

  Value::Kind kind() const override {
    if (box().is(Box::Tag::Text)) return Value::Kind::Text;
    return box().is(Box::Tag::Record) ? Value::Kind::Record : Value::Kind::Function;
  }
  Value to_value() const override { return tr_lang::to_value(*store_, box()); }

 private:
  std::shared_ptr<Store> store_;
  vm::Owned value_;
};

Box Store::load(Variables& variables, std::uint32_t index) {
  if (const auto* stored = StoredValue::in(*this, variables.engine_value(index).get())) {
    return stored->box();
  }
  if (!has_form(variables, index)) return Box::unbound();
  const Value& value = variables.value(index);
  if (const std::optional<Box> plain = to_plain_box(value)) return *plain;

  const vm::Owned made(heap(), to_box(*this, value, variables.name(index)));
  variables.cache_engine_value(index,
                               std::make_shared<StoredValue>(shared_from_this(), made.get()));
  return made.get();
}

bool Store::keeps(const Variables& variables, std::uint32_t index) {
  return dynamic_cast<const StoredValue*>(variables.engine_value(index).get()) != nullptr;
}

void Store::save(Variables& variables, std::string_view name, Box value) {
  if (value.is_object()) {
    variables.set_engine_value(name, std::make_shared<StoredValue>(shared_from_this(), value));
  } else {
    variables.set(name, to_value(*this, value));
  }
}

void Store::note_member(std::uint32_t key, Kinds kinds) {
  if (key >= member_kinds_.size()) member_kinds_.resize(std::size_t{key} + 1);
  member_kinds_[key] |= kinds;
  note_new_blocks();
}

void Store::note_homed_member() {
  has_homed_members_ = true;
  note_new_blocks();
}

std::optional<Value::Kind> Store::left_out(std::string_view name) const {
  const auto found = left_out_.find(name);
  return found == left_out_.end() ? std::nullopt : std::optional(found->second);
}

// What the heap holds can always be copied, even if the limit has been lowered since.
std::uint64_t Store::copy_allowance() const {
  return std::max(memory_limit_, session_heap_.bytes_held());
}

void VariableReader::refresh(Store& store, Variables& variables) {
  value_ = store.load(variables, index_);
  owner_ = variables.engine_value(index_);
  stamp_ = variables.stamp_at(index_);
}

}  // namespace polyrun::tr_lang
