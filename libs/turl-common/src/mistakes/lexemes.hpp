// Cuts a command up as most other languages would: at every sign, and not only at spaces.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "polyrun/turl-common/mistakes/dialect.hpp"
#include "polyrun/turl-common/mistakes/scope.hpp"
#include "roles.hpp"

namespace polyrun::turl {

struct Lexeme {
  enum class Kind : std::uint8_t { Word, Number, Text, Sign, Comment, End };

  Kind kind = Kind::End;
  Span span = {};
  /// A Text without its quotes, a Comment without its markers, and anything else as written.
  std::string_view text = {};
  /// The keyword that it is in this program, or the operator that a Sign stands for.
  std::string_view key = {};
  Role role = Role::None;
  /// No blank stands before it.
  bool is_glued = false;
};

/// The command that starts at `begin`. Throws Uncorrectable if it is far longer than people type,
/// which keeps the work for one command constant.
std::vector<Lexeme> scan_lexemes(const Dialect& dialect, const Scope& scope, std::uint32_t begin);

}  // namespace polyrun::turl
