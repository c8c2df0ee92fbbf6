// The line of source around a place, made fit for a terminal: tabs expanded, control characters
// escaped, and a long line cut down to a window.
#pragma once

#include <cstddef>
#include <string>

#include "polyrun/core/source.hpp"

namespace polyrun {

struct Snippet {
  std::string text;
  /// The terminal columns before the span, and under the part of it that is shown.
  std::size_t indent = 0;
  std::size_t width = 0;
};

/// `location` must have a source. A span of several lines is shown by its first.
Snippet snippet_at(const Location& location);

}  // namespace polyrun
