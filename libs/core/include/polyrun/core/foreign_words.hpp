// The words that learners bring from other programming languages and from Turkish pseudocode,
// sorted by what they mean. A frontend asks about a word that it does not know, and answers the
// meaning in its own terms.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace polyrun {

enum class Meaning : std::uint8_t {
  Print,
  Input,
  If,
  Then,
  ElseIf,
  Else,
  Switch,
  While,
  For,
  Do,
  Break,
  Continue,
  Goto,
  End,
  Function,
  Return,
  Class,
  Import,
  Exit,
  /// `var`, `let`: declares a variable of any type.
  Declare,
  IntegerType,
  FloatType,
  TextType,
  BooleanType,
  True,
  False,
  Null,
  And,
  Or,
  Not,
  Remainder,
  Length,
  Random,
  /// `pass`: a statement that does nothing.
  Pass,
};

/// What `word` means elsewhere, whatever the case of its ASCII letters.
std::optional<Meaning> foreign_meaning(std::string_view word);

}  // namespace polyrun
