// Converts between the core's values and the machine's. Blocks nest without limit and share their
// parts, so neither direction recurses, and each converts a shared part once.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "run/store.hpp"

namespace polyrun::tr_lang {

/// False for lists, and for the functions of other languages.
bool has_form(const Value& value);
/// The same for a variable, without converting it.
bool has_form(const Variables& variables, std::uint32_t index);

/// Null, a boolean or a number, which need no heap; nothing for any other value.
inline std::optional<vm::Box> to_plain_box(const Value& value) {
  switch (value.kind()) {
    case Value::Kind::Null: return vm::Box::null();
    case Value::Kind::Boolean: return vm::Box::boolean(value.as_boolean());
    case Value::Kind::Integer:
    case Value::Kind::Float: return vm::Box::foreign_number(value.as_float());
    default: return std::nullopt;
  }
}

/// Says whether a function may become a member of a block.
using FunctionFilter = std::function<bool(const KnownFunction&)>;

/// `value` must have a form, and goes by `name` if it is a function. Members without a form are
/// left out, as are functions that `admits` refuses. The caller owns the result.
vm::Box to_box(Store& store, const Value& value, std::string_view name = {},
               const FunctionFilter& admits = {});

/// Throws Stop if the copies would outgrow the memory limit.
std::vector<Value> to_values(Store& store, std::span<const vm::Box> boxes);
Value object_to_value(Store& store, vm::Box object);

inline Value to_value(Store& store, vm::Box box) {
  if (box.is_number()) return box.as_number();
  if (box.is_object()) return object_to_value(store, box);
  return box.is(vm::Box::Tag::Boolean) ? Value(box.as_boolean()) : Value();
}

}  // namespace polyrun::tr_lang
