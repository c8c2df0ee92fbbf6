#include "polyrun/turl-common/exchange.hpp"

#include "polyrun/core/number_text.hpp"

namespace polyrun::turl {

std::optional<std::int64_t> whole_number(const Value& value) {
  switch (value.kind()) {
    case Value::Kind::Boolean: return value.as_boolean() ? 1 : 0;
    case Value::Kind::Integer: return value.as_integer();
    case Value::Kind::Float: return exact_integer(value.as_float());
    default: return std::nullopt;
  }
}

std::optional<Value> as_text(const Value& value) {
  switch (value.kind()) {
    case Value::Kind::Text: return value;
    case Value::Kind::Boolean:
    case Value::Kind::Integer:
    case Value::Kind::Float: return Value(scalar_text(value));
    default: return std::nullopt;
  }
}

std::optional<Value> Exchange::fetch(const Runtime& runtime, Space space,
                                     std::string_view name) const {
  if (const auto index = remembered_names_.find(name); index && runtime.mode.interactive) {
    const Memory& memory = memories_[*index];
    if (memory.stamp == runtime.variables.stamp(name)) {
      return memory.values[static_cast<std::size_t>(space)];
    }
  }
  const Value* value = runtime.variables.find(name);
  return value ? adapt_(*value, space) : std::nullopt;
}

void Exchange::publish(Runtime& runtime, Space space, std::string_view name,
                       std::optional<Value> value, bool visible) {
  Memory* memory = runtime.mode.interactive ? &refreshed_memory(runtime, name) : nullptr;
  if (value && visible) runtime.variables.set(name, *value);
  if (!memory) return;
  memory->values[static_cast<std::size_t>(space)] = std::move(value);
  memory->stamp = runtime.variables.stamp(name);
}

std::optional<Value::Kind> Exchange::formless(const Runtime& runtime, std::string_view name) const {
  const Value* value = runtime.variables.find(name);
  if (!value) return std::nullopt;
  for (const Space space : variable_spaces) {
    if (adapt_(*value, space)) return std::nullopt;
  }
  return value->kind();
}

Exchange::Memory& Exchange::refreshed_memory(const Runtime& runtime, std::string_view name) {
  Memory current{runtime.variables.stamp(name)};
  for (const Space space : variable_spaces) {
    current.values[static_cast<std::size_t>(space)] = fetch(runtime, space, name);
  }
  const std::uint32_t index = remembered_names_.intern(name);
  memories_.resize(remembered_names_.size());
  return memories_[index] = std::move(current);
}

}  // namespace polyrun::turl
