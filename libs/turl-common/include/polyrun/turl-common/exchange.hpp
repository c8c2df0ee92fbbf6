// Where a script's typed variables meet the context's, which have one value for each name.
//
// That loses two things which a conversation needs from one entry to the next: a name held under
// several types, and a name that was deleted. For interactive runs the exchange remembers both, for
// as long as nobody else assigns the name.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "polyrun/core/runtime.hpp"
#include "polyrun/turl-common/held_value.hpp"
#include "polyrun/turl-common/names.hpp"

namespace polyrun::turl {

/// The form that `value` has in `space`, by the language's rules: an integer, a text or a list of
/// either. Nothing if it has none there.
using Adapter = std::optional<Value> (*)(const Value& value, Space space);

/// For adapters: an integer, a whole float, or a boolean as 1 or 0.
std::optional<std::int64_t> whole_number(const Value& value);
/// For adapters: the text of a boolean, a number or a text.
std::optional<Value> as_text(const Value& value);

/// A variable's value between runs.
struct Content {
  std::int64_t integer = 0;
  /// Null for an integer.
  std::shared_ptr<HeldValue> held;
};

/// Lasts as long as a session.
class Exchange {
 public:
  explicit Exchange(Adapter adapt) : adapt_(adapt) {}

  const std::shared_ptr<vm::SessionHeap>& heap() const { return heap_; }

  /// What the variable starts with, if it exists already. A text or a list that the host or another
  /// language assigned is converted the first time only.
  std::optional<Content> fetch(const Runtime& runtime, Space space, std::string_view name) const;
  /// Records what the variable ended with; nothing if it was deleted. Only a value that is
  /// `visible` reaches the context.
  void publish(Runtime& runtime, Space space, std::string_view name, std::optional<Content> content,
               bool visible);

  /// The kind of the context's value of that name, if the language has no form for it at all.
  std::optional<Value::Kind> formless(const Runtime& runtime, std::string_view name) const;

 private:
  struct Memory {
    std::uint64_t stamp = 0;
    std::array<std::optional<Content>, variable_spaces.size()> contents;
  };

  std::optional<Content> fetch_shared(Variables& variables, std::uint32_t index, Space space) const;
  Memory& refreshed_memory(const Runtime& runtime, std::string_view name);

  Adapter adapt_;
  std::shared_ptr<vm::SessionHeap> heap_ = std::make_shared<vm::SessionHeap>();
  NameTable remembered_names_;
  std::vector<Memory> memories_;
};

}  // namespace polyrun::turl
