// Shows how two texts differ, in a few lines that are safe to print whatever the texts hold.
#pragma once

#include <string>
#include <string_view>

#include "polyrun/core/options.hpp"

namespace polyrun::tooling {

/// Lines marked `-` are expected only and `+` actual only, from just before the first difference.
std::string diff(std::string_view expected, std::string_view actual, Locale locale);

/// The first few lines of `text`, indented.
std::string quote_lines(std::string_view text, Locale locale);

/// `text` with no space, tab or CR at the end of a line, and a line break after its last line.
std::string without_trailing_space(std::string_view text);

}  // namespace polyrun::tooling
