// Reads a value as other languages write them, and writes it as turtlescript does.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "evaluator.hpp"
#include "polyrun/core/sentence.hpp"

namespace polyrun::turtlescript {

struct MendedValue {
  /// The type that was asked for, unless the value plainly needs another.
  Type type;
  std::string text;
  /// Says more about the slip than the error does; may be null. `{0}` is the value as written.
  const Sentence* cause = nullptr;
};

/// Without a `type`, the value decides it. Nothing if there is no telling what was meant.
std::optional<MendedValue> mend_value(std::string_view written, std::optional<Type> type,
                                      Scope& scope);

/// Without the blanks at either end.
std::string_view trimmed(std::string_view text);

}  // namespace polyrun::turtlescript
