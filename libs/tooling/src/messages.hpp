// Everything the tools say for themselves.
#pragma once

#include <string_view>

#include "polyrun/core/sentence.hpp"

namespace polyrun::tooling::messages {

using Text = std::string_view;

inline constexpr Text usage_error = "Usage Error";

inline constexpr Sentence no_programs{"there are no programs in '{}'", "'{}' içinde program yok"};
inline constexpr Sentence language_needed{"say which language with --lang: one of {}",
                                          "dili --lang ile belirtin; şunlardan biri olmalı: {}"};
inline constexpr Sentence no_formatter{"{} has no formatter", "{} için biçimlendirici yok"};
inline constexpr Sentence cannot_rewrite{
    "--write needs a regular file, and '{}' is not one",
    "--write bir dosya ister, ama '{}' sıradan bir dosya değil"};
inline constexpr Sentence cannot_encode{"the result has no form in {}",
                                        "sonuç {} kodlamasıyla yazılamıyor"};
inline constexpr Sentence not_formatted{"{}: not formatted\n", "{}: biçimlendirilmemiş\n"};

}  // namespace polyrun::tooling::messages
