#include "polyrun/core/encoding.hpp"

#include <algorithm>
#include <set>

#include "polyrun/core/unicode.hpp"
#include "sniffing.hpp"
#include "unicode_data.hpp"
#include "utf8.hpp"

namespace polyrun {
namespace {

using Fault = DecodedText::Fault;
using unicode::data::convert;
using unicode::data::encoding_kind;
using unicode::data::EncodingKind;

constexpr std::string_view utf8_mark = "\uFEFF";

std::string_view first_line_end(std::string_view text) {
  for (std::size_t i = 0; i < text.size() && text[i] != '\n'; ++i) {
    if (text[i] == '\r') return text.substr(i).starts_with("\r\n") ? "\r\n" : "\r";
  }
  return "\n";
}

/// Drops byte-order marks and the end-of-file mark of DOS, and makes every line end an LF.
void tidy_text(std::string& text) {
  std::size_t start = 0;
  while (std::string_view(text).substr(start).starts_with(utf8_mark)) start += utf8_mark.size();
  text.erase(0, start);
  if (text.ends_with("\n\x1A")) text.pop_back();

  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t i = kept; i < text.size(); ++i) {
    const bool is_return = text[i] == '\r';
    if (is_return && text[i + 1] == '\n') continue;
    text[kept++] = is_return ? '\n' : text[i];
  }
  text.resize(kept);
}

DecodedText decode_as(std::string bytes, std::string_view encoding) {
  DecodedText decoded;
  decoded.form.encoding = encoding;
  if (encoding == "UTF-8" && unicode::is_valid(bytes)) {
    decoded.text = std::move(bytes);
  } else {
    decoded.fault = convert(bytes, encoding, "UTF-8", decoded.text);
  }
  if (decoded.text.find('\0') != std::string::npos) return {.fault = Fault::Binary};
  decoded.form.byte_order_mark = decoded.text.starts_with(utf8_mark);
  decoded.form.line_end = first_line_end(decoded.text);
  tidy_text(decoded.text);
  return decoded;
}

/// A user who says UTF-16, or an alias such as UCS-2, leaves the byte order to be found.
std::string_view with_byte_order(std::string_view encoding, std::string_view bytes) {
  switch (encoding_kind(encoding)) {
    case EncodingKind::Utf16:
      return sniff_wide_encoding(bytes) == "UTF-16BE" ? "UTF-16BE" : "UTF-16LE";
    case EncodingKind::Utf32:
      return sniff_wide_encoding(bytes) == "UTF-32BE" ? "UTF-32BE" : "UTF-32LE";
    default: return encoding;
  }
}

std::set<char32_t> letters_beyond_ascii(std::string_view text) {
  std::set<char32_t> letters;
  for (std::size_t offset = 0; offset < text.size();) {
    const auto [code, size] = unicode::character_at(text, offset);
    if (code >= 0x80) letters.insert(code);
    offset += size;
  }
  return letters;
}

DecodedText decode_unmarked(std::string bytes, std::string_view fallback) {
  if (bytes.find('\0') != std::string::npos) {
    const std::string_view wide = sniff_wide_encoding(bytes);
    return wide.empty() ? DecodedText{.fault = Fault::Binary} : decode_as(std::move(bytes), wide);
  }
  const std::size_t valid_size = unicode::valid_prefix_size(bytes);
  if (valid_size == bytes.size()) return decode_as(std::move(bytes), "UTF-8");
  if (looks_binary(bytes)) return {.fault = Fault::Binary};

  // Real UTF-8 with half a character at its end was cut, not saved in a code page.
  std::string valid_part = bytes.substr(0, valid_size);
  if (!unicode::is_ascii(valid_part)) {
    DecodedText as_utf8 = decode_as(bytes, "UTF-8");
    if (as_utf8.fault == Fault::CutShort) return as_utf8;
  }
  DecodedText decoded = decode_as(std::move(bytes), fallback);
  decoded.guessed_at = decode_as(std::move(valid_part), fallback).text.size();
  return decoded;
}

}  // namespace

DecodedText decode_text(std::string bytes, std::string_view encoding, std::string_view fallback) {
  if (const std::string_view marked = encoding_of_mark(bytes); !marked.empty()) {
    return decode_as(std::move(bytes), marked);
  }
  if (encoding.empty()) return decode_unmarked(std::move(bytes), fallback);
  const std::string_view exact = with_byte_order(encoding, bytes);
  return decode_as(std::move(bytes), exact);
}

std::string_view likeliest_code_page(std::string_view bytes, std::string_view related_text,
                                     std::string_view usual) {
  const std::set<char32_t> known = letters_beyond_ascii(unicode::to_nfc(related_text));
  const auto count_known = [&](std::string_view code_page) {
    std::string text;
    if (convert(bytes, code_page, "UTF-8", text) != Fault::None) return std::ptrdiff_t{0};
    const std::set<char32_t> letters = letters_beyond_ascii(text);
    return std::count_if(letters.begin(), letters.end(),
                         [&](char32_t letter) { return known.contains(letter); });
  };
  std::string_view best = usual;
  std::ptrdiff_t best_count = count_known(usual);
  for (const std::string_view code_page :
       {"windows-1252", "windows-1254", "windows-1250", "windows-1251", "windows-1253",
        "windows-1255", "windows-1256", "windows-1257"}) {
    if (const std::ptrdiff_t count = count_known(code_page); count > best_count) {
      best = code_page;
      best_count = count;
    }
  }
  return best;
}

std::optional<std::string> encode_text(std::string_view text, const TextForm& form) {
  std::string shaped(form.byte_order_mark ? utf8_mark : "");
  for (const char byte : text) {
    if (byte == '\n') {
      shaped += form.line_end;
    } else {
      shaped += byte;
    }
  }
  if (form.encoding == "UTF-8") return shaped;
  std::string bytes;
  if (convert(shaped, "UTF-8", form.encoding, bytes) != Fault::None) return std::nullopt;
  return bytes;
}

bool is_known_encoding(std::string_view name) {
  return encoding_kind(name) != EncodingKind::Unknown;
}

}  // namespace polyrun
