#include "lsp/positions.hpp"

#include <algorithm>

#include "polyrun/core/unicode.hpp"

namespace polyrun::tooling::lsp {

PositionMap::PositionMap(std::string_view text, std::uint32_t hidden_units)
    : text_(text), hidden_units_(hidden_units) {
  for (std::uint32_t offset = 0; offset < text.size(); ++offset) {
    const bool is_lone_return = text[offset] == '\r' && !text.substr(offset).starts_with("\r\n");
    if (text[offset] == '\n' || is_lone_return) line_starts_.push_back(offset + 1);
  }
  std::size_t units = 0;
  for (std::size_t block = 0; block <= text.size(); block += block_size) {
    units_before_block_.push_back(static_cast<std::uint32_t>(units));
    units += unicode::count_utf16_units(text.substr(block, block_size));
  }
}

EditorPosition PositionMap::position(std::uint32_t offset) const {
  offset = std::min(offset, static_cast<std::uint32_t>(text_.size()));
  const auto start = std::upper_bound(line_starts_.begin(), line_starts_.end(), offset) - 1;
  const auto line = static_cast<std::uint32_t>(start - line_starts_.begin());
  return {line, units_before(offset) - units_before(*start) + (line == 0 ? hidden_units_ : 0)};
}

std::uint32_t PositionMap::offset(EditorPosition position) const {
  if (position.line >= line_starts_.size()) return static_cast<std::uint32_t>(text_.size());
  std::size_t offset = line_starts_[position.line];
  std::uint32_t units = position.line == 0 ? hidden_units_ : 0;
  while (offset < text_.size() && text_[offset] != '\n' && text_[offset] != '\r') {
    const unicode::Character character = unicode::character_at(text_, offset);
    units += character.code > 0xFFFF ? 2 : 1;
    if (units > position.character) break;
    offset += character.size;
  }
  return static_cast<std::uint32_t>(offset);
}

std::uint32_t PositionMap::units_before(std::uint32_t offset) const {
  const std::uint32_t rest = offset % block_size;
  return units_before_block_[offset / block_size] +
         static_cast<std::uint32_t>(unicode::count_utf16_units(text_.substr(offset - rest, rest)));
}

}  // namespace polyrun::tooling::lsp
