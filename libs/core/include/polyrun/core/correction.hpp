// What a program looks like once a diagnostic's edit is made.
#pragma once

#include <cstdint>
#include <string>

#include "polyrun/core/diagnostic.hpp"

namespace polyrun {

/// The whole text of `source` with `edit` made.
std::string apply_edit(const Source& source, const Edit& edit);

/// Only the lines that an edit touches, as they read afterwards.
struct CorrectedLines {
  SourcePtr text;
  /// The number that the first of them has in the whole source.
  std::uint32_t first_line = 1;
  /// Where the words that are new stand in `text`.
  Span changed;
};

CorrectedLines corrected_lines(const Source& source, const Edit& edit);

/// The corrected line without its indentation, fit for quoting in a hint. Empty if the edit leaves
/// several lines, or one too long to quote.
std::string corrected_line(const Source& source, const Edit& edit);

}  // namespace polyrun
