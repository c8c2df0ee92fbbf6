// Puts programs in their language's one style. The style is the frontend's business; this looks
// after the files.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "polyrun/tooling/environment.hpp"

namespace polyrun::tooling {

enum class FormatMode : std::uint8_t {
  /// To the output, as UTF-8 with LF line ends.
  Print,
  /// Lists the files that would change.
  Check,
  /// Replaces each in one step, keeping its mode, encoding, byte-order mark and line ends.
  Write,
};

/// A path is a file, a folder to search, or `-` for the input.
Verdict format_paths(const std::vector<std::string>& paths, FormatMode mode,
                     const Environment& environment);

}  // namespace polyrun::tooling
