// How text reads as a byte or an index.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <string_view>

#include "polyrun/core/number_text.hpp"

namespace polyrun::turl_v1 {

inline bool is_all_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(),
                                      [](char letter) { return letter >= '0' && letter <= '9'; });
}

inline std::optional<std::int64_t> read_byte(std::string_view text) {
  const std::optional<std::int64_t> number =
      is_all_digits(text) ? parse_integer(text) : std::nullopt;
  return number && *number <= 255 ? number : std::nullopt;
}

/// An integer of any size. One beyond 64 bits gives the nearest that fits, which no list reaches.
inline std::optional<std::int64_t> read_index(std::string_view text) {
  const bool is_negative = text.starts_with('-');
  if (!is_all_digits(text.substr(is_negative || text.starts_with('+') ? 1 : 0)))
    return std::nullopt;
  using Limits = std::numeric_limits<std::int64_t>;
  return parse_integer(text).value_or(is_negative ? Limits::min() : Limits::max());
}

}  // namespace polyrun::turl_v1
