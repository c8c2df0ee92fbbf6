// What a trace says of a step, in English and in Turkish.
#pragma once

#include "polyrun/core/sentence.hpp"

namespace polyrun::trace_messages {

inline constexpr Sentence calls{"calls {}", "{} çağrılıyor"};
inline constexpr Sentence deleted{"{} deleted", "{} silindi"};
inline constexpr Sentence holds{"true", "doğru"};
inline constexpr Sentence fails{"false", "yanlış"};
inline constexpr Sentence depth{"(depth {})", "(derinlik {})"};

}  // namespace polyrun::trace_messages
