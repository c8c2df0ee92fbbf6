// The top-level variables through which programs, in any language, and the host meet.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "polyrun/core/name_table.hpp"
#include "polyrun/core/value.hpp"

namespace polyrun {

/// Names keep the order of their first assignment. Look-up takes constant time.
class Variables {
 public:
  /// Null if there is none. Valid until the next `set`.
  const Value* find(std::string_view name) const;
  void set(std::string_view name, Value value);

  std::uint32_t size() const { return names_.size(); }
  std::string_view name(std::uint32_t index) const { return names_[index]; }
  const Value& value(std::uint32_t index) const { return values_[index]; }

  /// Grows with each `set` of that name and is 0 for an unknown one. A session that keeps its own
  /// copy of a variable compares stamps to learn whether someone else has assigned it since.
  std::uint64_t stamp(std::string_view name) const;

 private:
  NameTable names_;
  std::vector<Value> values_;
  std::vector<std::uint64_t> stamps_;
};

}  // namespace polyrun
