// The top-level variables through which programs, in any language, and the host meet.
//
// A variable holds a Value, or the same value in the form that one engine works with, or both. An
// engine leaves its own form here after a run and finds it again for the next, so data is converted
// only when the host or another language asks for it, and then only once.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "polyrun/core/name_table.hpp"
#include "polyrun/core/value.hpp"

namespace polyrun {

/// A value as one engine keeps it. Each engine derives its own kind, and recognises it again by
/// dynamic_cast.
class EngineValue {
 public:
  virtual ~EngineValue() = default;

  virtual Value::Kind kind() const = 0;
  /// Throws Stop if the copy would outgrow the memory limit.
  virtual Value to_value() const = 0;
};

/// Names keep the order of their first assignment. Look-up takes constant time.
class Variables {
 public:
  Variables() = default;
  /// A copy holds only Values, and so depends on no engine.
  Variables(const Variables& other);
  Variables& operator=(const Variables& other) { return *this = Variables(other); }
  Variables(Variables&&) = default;
  Variables& operator=(Variables&&) = default;
  ~Variables() = default;

  /// Null if there is none. Valid until the next `set`. Like `value`, it converts the variable if
  /// only an engine has it, and may then throw Stop.
  const Value* find(std::string_view name) const;
  void set(std::string_view name, Value value);

  std::uint32_t size() const { return names_.size(); }
  std::string_view name(std::uint32_t index) const { return names_[index]; }
  const Value& value(std::uint32_t index) const;

  /// Grows with each `set` of that name and is 0 for an unknown one. A session that keeps its own
  /// copy of a variable compares stamps to learn whether someone else has assigned it since.
  std::uint64_t stamp(std::string_view name) const;

  // None of the following converts anything.

  /// A name keeps its index for good.
  std::optional<std::uint32_t> index_of(std::string_view name) const { return names_.find(name); }
  Value::Kind kind(std::uint32_t index) const;
  std::uint64_t stamp_at(std::uint32_t index) const { return entries_[index].stamp; }
  /// Null if no engine has a form of its own for this variable.
  const std::shared_ptr<EngineValue>& engine_value(std::uint32_t index) const {
    return entries_[index].engine_value;
  }
  /// Assigns the variable, as `set` does.
  void set_engine_value(std::string_view name, std::shared_ptr<EngineValue> value);
  /// Keeps the form that an engine has made from `value(index)`. This is no assignment.
  void cache_engine_value(std::uint32_t index, std::shared_ptr<EngineValue> value);

 private:
  struct Entry {
    /// Unset until somebody asks for a value that an engine assigned.
    mutable std::optional<Value> value;
    std::shared_ptr<EngineValue> engine_value;
    std::uint64_t stamp = 0;
  };

  void assign(std::string_view name, std::optional<Value> value,
              std::shared_ptr<EngineValue> engine_value);

  NameTable names_;
  std::vector<Entry> entries_;
};

}  // namespace polyrun
