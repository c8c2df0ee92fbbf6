// The keywords and signs of tr-lang: how each is spelt, and what it does in both languages.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "messages.hpp"
#include "polyrun/core/frontend.hpp"
#include "syntax/lexer.hpp"
#include "syntax/program.hpp"

namespace polyrun::tr_lang {

/// Indexed by Lex.
std::span<const Keyword> keywords();

inline std::string_view spelling(Lex keyword) {
  return keywords()[static_cast<std::size_t>(keyword)].word;
}

/// `word` must be in NFC.
Lex keyword_or_name(std::string_view word);

/// A keyword typed in the wrong letter case, or without its Turkish letters.
struct MistypedKeyword {
  Lex keyword;
  /// Takes what was written and the keyword's spelling.
  const Sentence* complaint;
};
std::optional<MistypedKeyword> mistyped_keyword(std::string_view name);

/// What `@type` converts to, in any Turkish letter case.
Conversion conversion_to(std::string_view type);

}  // namespace polyrun::tr_lang
