// An entry of a message catalogue: one sentence, in English and in Turkish.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "polyrun/core/options.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun {

struct Sentence {
  std::string_view english;
  std::string_view turkish;

  /// The text as it stands, with any `{}` left in it.
  constexpr std::string_view in(Locale locale) const {
    return locale == Locale::Turkish ? turkish : english;
  }

  /// The text with `arguments` in place of its `{}`.
  std::string operator()(Locale locale,
                         std::initializer_list<std::string_view> arguments = {}) const {
    return fill(in(locale), arguments);
  }
};

}  // namespace polyrun
