// Between byte offsets and the protocol's positions, which count lines from 0 and columns in UTF-16
// units. It works on text as the editor holds it, where a line may end with LF, CRLF or CR, as well
// as on a clean Source.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace polyrun::tooling::lsp {

struct EditorPosition {
  std::uint32_t line = 0;
  std::uint32_t character = 0;
};

class PositionMap {
 public:
  /// `text` must outlive it. `hidden_units` stand before the text in the editor's first line: a
  /// byte-order mark, which a Source has lost.
  explicit PositionMap(std::string_view text, std::uint32_t hidden_units = 0);

  /// Takes the same time anywhere on a line of any length.
  EditorPosition position(std::uint32_t offset) const;
  /// A position past the end of its line, or of the text, means that end.
  std::uint32_t offset(EditorPosition position) const;

 private:
  static constexpr std::uint32_t block_size = 64;

  std::uint32_t units_before(std::uint32_t offset) const;

  std::string_view text_;
  std::uint32_t hidden_units_;
  std::vector<std::uint32_t> line_starts_{0};
  std::vector<std::uint32_t> units_before_block_;
};

}  // namespace polyrun::tooling::lsp
