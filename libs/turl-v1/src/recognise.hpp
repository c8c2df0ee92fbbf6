// Finds the first sign that a `.turl` file is Turl v1. Only the position of a word counts, so a
// name or a value never decides, however it is spelled.
#pragma once

#include <cstdint>
#include <optional>

#include "keywords.hpp"

namespace polyrun::turl_v1 {

std::optional<std::uint32_t> first_own_word(const Source& source, const Spellings& spellings);

}  // namespace polyrun::turl_v1
