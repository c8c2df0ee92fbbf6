// Finds the first sign that a `.turl` file is Turl v2. Only the position of a word counts, so a
// name or a value never decides, however it is spelled.
#pragma once

#include <cstdint>
#include <optional>

#include "polyrun/core/source.hpp"

namespace polyrun::turl_v2 {

std::optional<std::uint32_t> first_own_word(const Source& source);

}  // namespace polyrun::turl_v2
