// Finds the first sign that a `.turl` file is Turl v1. Only the position of a word counts, so a
// name or a value never decides, however it is spelled.
#pragma once

#include <cstdint>
#include <optional>

#include "renaming.hpp"

namespace polyrun::turl_v1 {

/// A faulty turl.lang may have been meant to introduce the words that neither Turl knows. Such a
/// word, or naming the file, is the weakest of signs, and counts as standing at the source's end.
std::optional<std::uint32_t> first_own_word(const Source& source, const Renaming& renaming);

}  // namespace polyrun::turl_v1
