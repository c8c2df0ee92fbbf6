#include "polyrun/core/variables.hpp"

#include <utility>

namespace polyrun {

Variables::Variables(const Variables& other) : names_(other.names_) {
  entries_.reserve(size());
  for (std::uint32_t index = 0; index < size(); ++index) {
    entries_.push_back({other.value(index), nullptr, other.stamp_at(index)});
  }
}

const Value* Variables::find(std::string_view name) const {
  const auto index = names_.find(name);
  return index ? &value(*index) : nullptr;
}

const Value& Variables::value(std::uint32_t index) const {
  const Entry& entry = entries_[index];
  if (!entry.value) entry.value = entry.engine_value->to_value();
  return *entry.value;
}

Value::Kind Variables::kind(std::uint32_t index) const {
  const Entry& entry = entries_[index];
  return entry.value ? entry.value->kind() : entry.engine_value->kind();
}

std::uint64_t Variables::stamp(std::string_view name) const {
  const auto index = names_.find(name);
  return index ? stamp_at(*index) : 0;
}

void Variables::set(std::string_view name, Value value) {
  assign(name, std::move(value), nullptr);
}

void Variables::set_engine_value(std::string_view name, std::shared_ptr<EngineValue> value) {
  assign(name, std::nullopt, std::move(value));
}

void Variables::cache_engine_value(std::uint32_t index, std::shared_ptr<EngineValue> value) {
  // The form that this one replaces may be all that there is of the variable.
  this->value(index);
  entries_[index].engine_value = std::move(value);
}

void Variables::assign(std::string_view name, std::optional<Value> value,
                       std::shared_ptr<EngineValue> engine_value) {
  // The entry comes before its name, so that running out of memory leaves no name without one.
  if (entries_.size() == size()) entries_.emplace_back();
  Entry& entry = entries_[names_.intern(name)];
  // The old value goes last, once the entry is whole again: freeing it may run the host's code.
  entry.value.swap(value);
  entry.engine_value.swap(engine_value);
  ++entry.stamp;
}

}  // namespace polyrun
