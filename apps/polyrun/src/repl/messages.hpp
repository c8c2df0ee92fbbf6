// What the line editor says.
#pragma once

#include "polyrun/core/sentence.hpp"

namespace polyrun::cli::messages {

inline constexpr Sentence searching{"(search '{}') ", "(ara: '{}') "};
inline constexpr Sentence search_failed{"(no earlier '{}') ", "(daha eski '{}' yok) "};

}  // namespace polyrun::cli::messages
