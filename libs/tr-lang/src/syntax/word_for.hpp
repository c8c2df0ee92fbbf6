// The keywords and signs that become one word with no operand.
#pragma once

#include "syntax/lexer.hpp"
#include "syntax/program.hpp"

namespace polyrun::tr_lang {

constexpr WordKind word_for(Lex keyword) {
  switch (keyword) {
    case Lex::True: return WordKind::True;
    case Lex::False: return WordKind::False;
    case Lex::Copy: return WordKind::Copy;
    case Lex::Over: return WordKind::Over;
    case Lex::Input: return WordKind::Input;
    case Lex::Swap: return WordKind::Swap;
    case Lex::Rotate: return WordKind::Rotate;
    case Lex::Increment: return WordKind::Increment;
    case Lex::Decrement: return WordKind::Decrement;
    case Lex::Or: return WordKind::Or;
    case Lex::And: return WordKind::And;
    case Lex::Not: return WordKind::Not;
    case Lex::Equal: return WordKind::Equal;
    case Lex::NotEqual: return WordKind::NotEqual;
    case Lex::Less: return WordKind::Less;
    case Lex::AtMost: return WordKind::AtMost;
    case Lex::Greater: return WordKind::Greater;
    case Lex::AtLeast: return WordKind::AtLeast;
    case Lex::Plus: return WordKind::Add;
    case Lex::Minus: return WordKind::Subtract;
    case Lex::Star: return WordKind::Multiply;
    case Lex::Slash: return WordKind::Divide;
    case Lex::Percent: return WordKind::Remainder;
    case Lex::Print: return WordKind::Print;
    case Lex::Drop: return WordKind::Drop;
    case Lex::Assert: return WordKind::Assert;
    default: return WordKind::Nothing;
  }
}

}  // namespace polyrun::tr_lang
