// Which waiting operators an arriving one releases, today and in the original interpreter.
#pragma once

#include "syntax/lexer.hpp"

namespace polyrun::tr_lang {

/// Higher binds tighter.
constexpr int binding_level(Lex op, bool compat) {
  switch (op) {
    case Lex::Or: return 1;
    case Lex::And: return compat ? 1 : 2;
    case Lex::Not: return compat ? 1 : 3;
    case Lex::Plus:
    case Lex::Minus: return 5;
    case Lex::Star:
    case Lex::Slash:
    case Lex::Percent: return 6;
    default: return 4;
  }
}

constexpr bool releases(Lex arriving, Lex waiting, bool compat) {
  const int lead = binding_level(waiting, compat) - binding_level(arriving, compat);
  return compat ? lead > 0 : lead >= 0;
}

/// True if --compat changes what `waiting ... arriving following` means, rounding aside.
constexpr bool compat_changes_meaning(Lex waiting, Lex arriving, Lex following) {
  if (releases(arriving, waiting, false) == releases(arriving, waiting, true)) return false;
  const bool is_infix =
      starts_operand(following) && following != Lex::Copy && following != Lex::Over;
  if (waiting == arriving) {
    const bool associates = waiting == Lex::Plus || waiting == Lex::Star || waiting == Lex::And ||
                            waiting == Lex::Or || waiting == Lex::Not;
    const bool moves_values = following >= Lex::Copy && following <= Lex::Decrement;
    return !associates || (moves_values && !is_infix);
  }
  const bool regroups = (waiting == Lex::Plus && arriving == Lex::Minus) ||
                        (waiting == Lex::Star && arriving == Lex::Slash);
  return !(regroups && is_infix);
}

}  // namespace polyrun::tr_lang
