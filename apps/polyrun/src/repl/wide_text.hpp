// libedit holds text as wide characters, and the rest of polyrun as UTF-8.
#pragma once

#include <array>
#include <climits>
#include <cwchar>
#include <string>
#include <string_view>

#include "polyrun/core/unicode.hpp"

namespace polyrun::cli {

/// Needs the UTF-8 locale that LineEditor sets.
inline std::string to_utf8(std::wstring_view text) {
  std::string bytes;
  for (const wchar_t code : text) {
    std::array<char, MB_LEN_MAX> buffer{};
    std::mbstate_t state{};
    const std::size_t size = std::wcrtomb(buffer.data(), code, &state);
    if (size <= buffer.size()) bytes.append(buffer.data(), size);
  }
  return bytes;
}

inline std::wstring to_wide(std::string_view text) {
  std::wstring wide;
  for (std::size_t offset = 0; offset < text.size();) {
    const auto [code, size] = unicode::character_at(text, offset);
    wide += static_cast<wchar_t>(code);
    offset += size;
  }
  return wide;
}

}  // namespace polyrun::cli
