#include "sniffing.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <tuple>

#include "polyrun/core/unicode.hpp"

namespace polyrun {
namespace {

using namespace std::string_view_literals;

struct WideEncoding {
  std::string_view name;
  std::string_view mark;
  bool big_endian;

  std::size_t unit_size() const { return mark.size(); }
};

// UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
constexpr std::array<WideEncoding, 4> wide_encodings = {{
    {"UTF-32LE", "\xFF\xFE\0\0"sv, false},
    {"UTF-32BE", "\0\0\xFE\xFF"sv, true},
    {"UTF-16LE", "\xFF\xFE"sv, false},
    {"UTF-16BE", "\xFE\xFF"sv, true},
}};

bool is_spacing_code(std::uint32_t code) {
  return code == ' ' || (code >= '\t' && code <= '\r');
}

/// Bell, backspace and escape turn up in programs that draw on a terminal.
bool is_alien_code(std::uint32_t code) {
  return code < ' ' && !is_spacing_code(code) && code != '\a' && code != '\b' && code != 0x1A &&
         code != 0x1B;
}

std::size_t count_alien_bytes(std::string_view bytes) {
  return std::count_if(bytes.begin(), bytes.end(),
                       [](char byte) { return is_alien_code(static_cast<unsigned char>(byte)); });
}

/// Spacing weighs most: read backwards, many a Chinese character is an ASCII letter, but hardly any
/// character is a space or a line break.
struct Evidence {
  std::size_t spacing = 0;
  std::size_t ascii = 0;

  bool outweighs(const Evidence& other) const {
    return std::tie(spacing, ascii) > std::tie(other.spacing, other.ascii);
  }
};

Evidence weigh(std::string_view bytes, const WideEncoding& encoding) {
  const std::size_t size = encoding.unit_size();
  const std::size_t units = bytes.size() / size;
  Evidence evidence;
  bool is_mid_pair = false;
  for (std::size_t unit = 0; unit < units; ++unit) {
    std::uint32_t code = 0;
    for (std::size_t i = 0; i < size; ++i) {
      const char byte = bytes[unit * size + (encoding.big_endian ? i : size - 1 - i)];
      code = code << 8 | static_cast<unsigned char>(byte);
    }
    if (is_alien_code(code) || code > 0x10FFFF) return {};
    if (is_mid_pair != (code >= 0xDC00 && code <= 0xDFFF)) return {};
    is_mid_pair = code >= 0xD800 && code <= 0xDBFF;
    evidence.spacing += is_spacing_code(code) ? 1 : 0;
    evidence.ascii += code < 0x7F ? 1 : 0;
  }
  const bool has_words = evidence.spacing > 0 && evidence.ascii > 1;
  return has_words || evidence.ascii * 2 > units ? evidence : Evidence{};
}

/// Such a file would read as UTF-16 too, and give nonsense.
bool is_utf8_with_stray_nulls(std::string_view bytes) {
  const auto nulls = static_cast<std::size_t>(std::count(bytes.begin(), bytes.end(), '\0'));
  return nulls * 8 < bytes.size() && count_alien_bytes(bytes) == nulls && unicode::is_valid(bytes);
}

}  // namespace

std::string_view encoding_of_mark(std::string_view bytes) {
  if (bytes.starts_with("\uFEFF")) return "UTF-8";
  for (const WideEncoding& encoding : wide_encodings) {
    if (bytes.starts_with(encoding.mark)) return encoding.name;
  }
  return {};
}

std::string_view sniff_wide_encoding(std::string_view bytes) {
  if (is_utf8_with_stray_nulls(bytes)) return {};
  std::string_view best;
  Evidence best_evidence;
  for (const WideEncoding& encoding : wide_encodings) {
    const Evidence evidence = weigh(bytes, encoding);
    if (!evidence.outweighs(best_evidence)) continue;
    best = encoding.name;
    best_evidence = evidence;
  }
  return best;
}

bool looks_binary(std::string_view bytes) {
  return count_alien_bytes(bytes) * 32 > bytes.size();
}

}  // namespace polyrun
