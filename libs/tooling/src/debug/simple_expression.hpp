// The expressions that the debugger understands by itself, in every language.
#pragma once

#include <optional>
#include <string_view>

#include "debug/cursor.hpp"

namespace polyrun::tooling::debug {

std::string_view trimmed(std::string_view text);

/// A variable, followed by any number of `[index]`, `:member` or `.member`.
std::optional<View> follow_path(const Frame& frame, std::string_view path);

enum class Operands : bool {
  /// Two numbers, or two values of one type tested for equality: all languages agree on those.
  Uncontroversial,
  /// Texts are also put in order, and are read as numbers beside a number.
  Any,
};

/// Compares two paths, numbers or quoted texts by `=`, `==`, `!=`, `<`, `<=`, `>` or `>=`.
std::optional<bool> compare(const Frame& frame, std::string_view expression, Operands operands);

}  // namespace polyrun::tooling::debug
