#include "polyrun/core/unicode.hpp"

#include <unicode/utf8.h>

#include <algorithm>
#include <cstdint>
#include <cstring>

#include "unicode_data.hpp"
#include "utf8.hpp"

namespace polyrun::unicode {
namespace {

constexpr char32_t replacement_character = 0xFFFD;

/// Negative for bytes that are not UTF-8. Advances `offset` either way.
UChar32 next_code(std::string_view text, std::size_t& offset) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data() + offset);
  const auto available = static_cast<std::int32_t>(std::min<std::size_t>(text.size() - offset, 4));
  std::int32_t size = 0;
  UChar32 code = 0;
  U8_NEXT(bytes, size, available, code);
  offset += static_cast<std::size_t>(size);
  return code;
}

std::size_t skip_ascii(std::string_view text, std::size_t offset) {
  for (std::uint64_t word = 0; offset + sizeof word <= text.size(); offset += sizeof word) {
    std::memcpy(&word, text.data() + offset, sizeof word);
    if ((word & 0x8080808080808080) != 0) break;
  }
  while (offset < text.size() && static_cast<unsigned char>(text[offset]) < 0x80) ++offset;
  return offset;
}

/// ICU counts in 32 bits and sorts a run of accents in quadratic time, so it gets text in pieces.
/// A piece ends between letters, unless one letter has a kilobyte of accents.
std::size_t first_piece_size(std::string_view text) {
  constexpr std::size_t longest = 1024;
  if (text.size() <= longest) return text.size();
  const std::size_t limit = character_start(text, longest);
  for (std::size_t end = limit; end > 0; end = character_start(text, end - 1)) {
    if (data::has_boundary_before(character_at(text, end).code)) return end;
  }
  return limit;
}

std::string transform_pieces(std::string_view text,
                             void (*append_transformed)(std::string_view, std::string&)) {
  std::string result;
  result.reserve(text.size());
  while (!text.empty()) {
    const std::size_t size = first_piece_size(text);
    append_transformed(text.substr(0, size), result);
    text.remove_prefix(size);
  }
  return result;
}

std::string shift_ascii_letters(std::string_view text, char from_a, char to_a) {
  std::string result(text);
  for (char& byte : result) {
    const bool is_letter = static_cast<unsigned char>(byte - from_a) < 26;
    byte = is_letter ? static_cast<char>(byte - from_a + to_a) : byte;
  }
  return result;
}

bool is_wide_blank(char32_t code) {
  return code == 0xA0 || code == 0x1680 || (code >= 0x2000 && code <= 0x200B) || code == 0x202F ||
         code == 0x205F || code == 0x3000 || code == 0xFEFF;
}

std::size_t columns_of(UChar32 code) {
  return code < 0x300 ? 1 : data::columns_of(static_cast<char32_t>(code));
}

}  // namespace

bool is_ascii(std::string_view text) {
  return skip_ascii(text, 0) == text.size();
}

std::size_t valid_prefix_size(std::string_view bytes) {
  std::size_t offset = 0;
  while ((offset = skip_ascii(bytes, offset)) < bytes.size()) {
    const std::size_t start = offset;
    if (next_code(bytes, offset) < 0) return start;
  }
  return offset;
}

bool is_valid(std::string_view bytes) {
  return valid_prefix_size(bytes) == bytes.size();
}

std::string repaired(std::string_view bytes) {
  std::string text;
  text.reserve(bytes.size());
  while (true) {
    std::size_t offset = valid_prefix_size(bytes);
    text.append(bytes.substr(0, offset));
    if (offset == bytes.size()) return text;
    next_code(bytes, offset);
    text.append("\uFFFD");
    bytes.remove_prefix(offset);
  }
}

Character character_at(std::string_view text, std::size_t offset) {
  std::size_t end = offset;
  const UChar32 code = next_code(text, end);
  return {code < 0 ? replacement_character : static_cast<char32_t>(code), end - offset};
}

std::size_t blank_size(std::string_view text, std::size_t offset) {
  if (offset >= text.size()) return 0;
  const auto byte = static_cast<unsigned char>(text[offset]);
  if (byte < 0x80) return byte == ' ' || byte == '\t' || byte == '\v' || byte == '\f' ? 1 : 0;
  const Character character = character_at(text, offset);
  return is_wide_blank(character.code) ? character.size : 0;
}

std::string_view trim_end(std::string_view text) {
  while (!text.empty()) {
    const std::size_t last = character_start(text, text.size() - 1);
    if (text.back() != '\n' && text.back() != '\r' && blank_size(text, last) == 0) break;
    text = text.substr(0, last);
  }
  return text;
}

bool is_curly_quote(char32_t code) {
  return code >= U'‘' && code <= U'‟';
}

std::string to_nfc(std::string_view text) {
  if (is_ascii(text)) return std::string(text);
  return transform_pieces(text, data::append_nfc);
}

std::string to_upper(std::string_view text) {
  if (is_ascii(text)) return shift_ascii_letters(text, 'a', 'A');
  return transform_pieces(text, data::append_upper);
}

std::string fold_case(std::string_view text) {
  if (is_ascii(text)) return shift_ascii_letters(text, 'A', 'a');
  const std::string folded = transform_pieces(to_nfc(text), data::append_folded);

  // Folding leaves `ı` alone, and makes `İ` an `i` and a dot.
  std::string key;
  for (std::size_t offset = 0; offset < folded.size();) {
    const auto [code, size] = character_at(folded, offset);
    if (code == U'ı') {
      key += 'i';
    } else if (code != U'\u0307' || !key.ends_with('i')) {
      key.append(folded, offset, size);
    }
    offset += size;
  }
  return key;
}

char32_t plain_letter(char32_t code) {
  if (code < 0x80) return code >= 'A' && code <= 'Z' ? code - 'A' + 'a' : code;
  return code == U'ı' ? 'i' : data::folded_base_letter(code);
}

std::size_t count_code_points(std::string_view text) {
  std::size_t count = 0;
  for (const char byte : text) count += is_continuation(byte) ? 0 : 1;
  return count;
}

std::size_t count_utf16_units(std::string_view text) {
  std::size_t pairs = 0;
  for (const char byte : text) pairs += static_cast<unsigned char>(byte) >= 0xF0 ? 1 : 0;
  return count_code_points(text) + pairs;
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  for (std::size_t offset = 0; offset < text.size();) width += columns_of(next_code(text, offset));
  return width;
}

}  // namespace polyrun::unicode
