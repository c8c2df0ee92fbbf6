// What a word is for, whether it comes from Turl, from another language or from Turkish.
#pragma once

#include <cstdint>
#include <string_view>

#include "polyrun/turl-common/mistakes/dialect.hpp"

namespace polyrun::turl {

// clang-format off
enum class Role : std::uint8_t {
  None,
  Print, Output, Input, Create, Delete, Goto, Mark, Break, Stop, Pass,
  If, ElseIf, Else, While, For, OpenBody, CloseBody,
  NumberType, TextType, ListType, FractionType, Value, Condition,
  True, False, Null, And, Or, Not, Equals, Remainder,
  /// Something that neither Turl has.
  Lacking,
};
// clang-format on

/// In any letter case.
Role role_of(std::string_view word);

struct Lack {
  const Cause* cause;
  /// The keyword that its advice mentions.
  std::string_view keyword = {};
};

/// What to say about a word whose role is Lacking.
Lack lack_of(std::string_view word);

/// True for `+ - * /`.
bool is_arithmetic(std::string_view sign);

/// The operator that another language's sign stands for, or else `sign` itself.
std::string_view own_sign(std::string_view sign);

}  // namespace polyrun::turl
