// Reads a line as its author meant it. To the lexer `x;`, `a&&b` and `m.x` are names and `// note`
// is two divisions; here such names are cut at the other language's signs, and its comments end the
// line.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "slips/vocabulary.hpp"
#include "syntax/lexer.hpp"

namespace polyrun::tr_lang {

struct Piece {
  Lex kind = Lex::EndOfFile;
  Span span;
  /// Punctuation of another language, such as `;` or `&&`. Its kind is Name.
  bool is_foreign_sign = false;
  /// For a Name.
  NameUse use;
};

struct ForeignComment {
  Span marker;
  Span whole;
  /// The same comment as tr-lang writes it.
  std::string corrected;
};

/// Fills `pieces` with the code from `offset` to the end of its line, or to a comment before that.
std::optional<ForeignComment> read_pieces(const Source& source, std::uint32_t offset,
                                          const Vocabulary& vocabulary, std::vector<Piece>& pieces);

}  // namespace polyrun::tr_lang
