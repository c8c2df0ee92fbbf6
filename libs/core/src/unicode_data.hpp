// The questions that take Unicode's tables to answer. src/icu answers them in a native build, and
// the JavaScript host in the WebAssembly build. All text is UTF-8 unless an encoding is named.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "polyrun/core/encoding.hpp"

namespace polyrun::unicode::data {

// Each appends its result to `result`. Callers pass long text in pieces.
void append_nfc(std::string_view piece, std::string& result);
void append_upper(std::string_view piece, std::string& result);
void append_folded(std::string_view piece, std::string& result);

/// True if normalising never joins `code` to the character before it, as it does an accent.
bool has_boundary_before(char32_t code);
/// The letter without its accents, and case-folded.
char32_t folded_base_letter(char32_t code);
/// The terminal columns that a printable character takes: 0, 1 or 2.
std::size_t columns_of(char32_t code);

/// Utf16 and Utf32 are the names that leave the byte order open.
enum class EncodingKind : std::uint8_t { Unknown, Utf16, Utf32, Other };
EncodingKind encoding_kind(std::string_view name);

/// One of the two encodings must be "UTF-8". Appends to `result` all that precedes the first fault.
DecodedText::Fault convert(std::string_view bytes, std::string_view from, std::string_view to,
                           std::string& result);

}  // namespace polyrun::unicode::data
