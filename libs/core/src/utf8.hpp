// Byte-level facts about UTF-8 that the core's own files share.
#pragma once

#include <cstddef>
#include <string_view>

namespace polyrun::unicode {

constexpr bool is_continuation(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

/// The start of the character that `offset` falls in, or the end of `text`.
constexpr std::size_t character_start(std::string_view text, std::size_t offset) {
  if (offset >= text.size()) return text.size();
  for (int steps = 0; steps < 3 && offset > 0 && is_continuation(text[offset]); ++steps) --offset;
  return offset;
}

/// How many bytes at the start are well-formed.
std::size_t valid_prefix_size(std::string_view bytes);

/// The letter in lower case and without its accents.
char32_t plain_letter(char32_t code);

}  // namespace polyrun::unicode
