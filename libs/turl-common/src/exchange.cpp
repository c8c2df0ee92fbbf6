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

std::optional<Content> Exchange::fetch(const Runtime& runtime, Space space,
                                       std::string_view name) const {
  if (const auto index = remembered_names_.find(name); index && runtime.mode.interactive) {
    const Memory& memory = memories_[*index];
    if (memory.stamp == runtime.variables.stamp(name)) {
      return memory.contents[static_cast<std::size_t>(space)];
    }
  }
  const std::optional<std::uint32_t> index = runtime.variables.index_of(name);
  return index ? fetch_shared(runtime.variables, *index, space) : std::nullopt;
}

std::optional<Content> Exchange::fetch_shared(Variables& variables, std::uint32_t index,
                                              Space space) const {
  auto held = std::dynamic_pointer_cast<HeldValue>(variables.engine_value(index));
  if (held && held->is_on(*heap_)) {
    return held->space() == space ? std::optional(Content{.held = held}) : std::nullopt;
  }
  // Another engine's data is not converted just to find that it has no form here.
  const Value::Kind kind = variables.kind(index);
  const bool wants_list = space == Space::ByteList || space == Space::TextList;
  if (kind == Value::Kind::Record || kind == Value::Kind::Function ||
      (kind == Value::Kind::List) != wants_list ||
      (kind == Value::Kind::Text && space != Space::Text)) {
    return std::nullopt;
  }

  const std::optional<Value> form = adapt_(variables.value(index), space);
  if (!form) return std::nullopt;
  if (space == Space::Integer) return Content{.integer = form->as_integer()};
  held = std::make_shared<HeldValue>(heap_, space);
  held->fill(*form);
  // A number or an empty list may have a form in another space too, which caching would hide.
  if (wants_list ? !form->as_list().empty() : kind == Value::Kind::Text) {
    variables.cache_engine_value(index, held);
  }
  return Content{.held = held};
}

void Exchange::publish(Runtime& runtime, Space space, std::string_view name,
                       std::optional<Content> content, bool visible) {
  Memory* memory = runtime.mode.interactive ? &refreshed_memory(runtime, name) : nullptr;
  if (content && visible && content->held) {
    runtime.variables.set_engine_value(name, content->held);
  } else if (content && visible) {
    runtime.variables.set(name, content->integer);
  }
  if (!memory) return;
  memory->contents[static_cast<std::size_t>(space)] = std::move(content);
  memory->stamp = runtime.variables.stamp(name);
}

std::optional<Value::Kind> Exchange::formless(const Runtime& runtime, std::string_view name) const {
  const std::optional<std::uint32_t> index = runtime.variables.index_of(name);
  if (!index) return std::nullopt;
  for (const Space space : variable_spaces) {
    if (fetch_shared(runtime.variables, *index, space)) return std::nullopt;
  }
  return runtime.variables.kind(*index);
}

Exchange::Memory& Exchange::refreshed_memory(const Runtime& runtime, std::string_view name) {
  Memory current{runtime.variables.stamp(name)};
  for (const Space space : variable_spaces) {
    current.contents[static_cast<std::size_t>(space)] = fetch(runtime, space, name);
  }
  const std::uint32_t index = remembered_names_.intern(name);
  memories_.resize(remembered_names_.size());
  return memories_[index] = std::move(current);
}

}  // namespace polyrun::turl
