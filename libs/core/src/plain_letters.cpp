#include "polyrun/core/plain_letters.hpp"

#include "polyrun/core/unicode.hpp"
#include "utf8.hpp"

namespace polyrun {

std::u32string plain_letters(std::string_view text) {
  std::u32string letters;
  for (std::size_t offset = 0; offset < text.size();) {
    const auto [code, size] = unicode::character_at(text, offset);
    letters += unicode::plain_letter(code);
    offset += size;
  }
  return letters;
}

}  // namespace polyrun
