// How text reads as a number, the same for a literal, a string and the input.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string_view>

#include "polyrun/core/number_text.hpp"

namespace polyrun::turl_v2 {

/// The sign and digits that `text` starts with, after any spaces; empty if it has no digit there.
inline std::string_view leading_integer(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  const std::size_t sign = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
  const std::size_t end = std::min(text.find_first_not_of("0123456789", sign), text.size());
  return text.substr(0, end == sign ? 0 : end);
}

/// True for an integer of any size.
inline bool looks_like_integer(std::string_view text) {
  const std::string_view digits = leading_integer(text);
  if (digits.empty()) return false;
  const std::size_t end = digits.data() - text.data() + digits.size();
  return text.find_first_not_of(" \t", end) == std::string_view::npos;
}

/// Under `compat`, only an integer that is too large gives nothing.
inline std::optional<std::int64_t> read_number(std::string_view text, bool compat) {
  if (!compat) return parse_integer(text);
  const std::string_view digits = leading_integer(text);
  return digits.empty() ? 0 : parse_integer(digits);
}

}  // namespace polyrun::turl_v2
