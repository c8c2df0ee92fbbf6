// A spelling for loose matching, as someone without the right keyboard would type it.
#pragma once

#include <string>
#include <string_view>

namespace polyrun {

/// A letter for each code point, in lower case and without its accent: `İşlev` gives `islev`.
std::u32string plain_letters(std::string_view text);

}  // namespace polyrun
