// What the languages need of Unicode, over UTF-8. ASCII text never touches ICU or its data.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace polyrun::unicode {

bool is_ascii(std::string_view text);
bool is_valid(std::string_view bytes);
/// Replaces whatever is not UTF-8 with U+FFFD.
std::string repaired(std::string_view bytes);

struct Character {
  char32_t code = 0;
  std::size_t size = 0;
};
/// The character that starts at `offset`, which must be inside `text`.
Character character_at(std::string_view text, std::size_t offset);

/// The size in bytes of the space, tab, no-break space or other blank at `offset`; 0 if there is
/// none. A line break is no blank.
std::size_t blank_size(std::string_view text, std::size_t offset);
/// Without trailing blanks and line breaks.
std::string_view trim_end(std::string_view text);
/// True for the typographic quotes that word processors put in place of `"` and `'`.
bool is_curly_quote(char32_t code);

std::string to_nfc(std::string_view text);
/// Full case mapping, the same in every locale.
std::string to_upper(std::string_view text);
/// A key that is equal for words that differ only in case, by English or Turkish rules: all of
/// `I`, `İ`, `ı` and `i` fold together.
std::string fold_case(std::string_view text);

std::size_t count_code_points(std::string_view text);
std::size_t count_utf16_units(std::string_view text);
/// The terminal columns that text without tabs or control characters takes.
std::size_t display_width(std::string_view text);

}  // namespace polyrun::unicode
