// Finishes the word before the cursor.
#pragma once

#include <string_view>
#include <vector>

#include "polyrun/tooling/repl.hpp"

namespace polyrun::tooling {

/// If no name starts as typed, letter case and accents are ignored, so `isl` finds `işlev`.
Completion complete_word(std::string_view text, const std::vector<std::string_view>& names);

}  // namespace polyrun::tooling
