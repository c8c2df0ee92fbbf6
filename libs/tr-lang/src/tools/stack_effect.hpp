// What a word that neither calls nor jumps does to the stack, as far as types can tell.
#pragma once

#include <cstdint>
#include <optional>

#include "run_errors.hpp"
#include "syntax/program.hpp"

namespace polyrun::tr_lang {

/// Nothing if it cannot be known before running.
using KnownType = std::optional<ValueType>;

struct StackEffect {
  std::uint8_t pops = 0;
  std::uint8_t pushes = 0;
  /// The type that everything popped must have.
  KnownType takes;
  KnownType gives;
};

constexpr KnownType converted_type(Conversion conversion) {
  switch (conversion) {
    case Conversion::Text: return ValueType::Text;
    case Conversion::Number: return ValueType::Number;
    case Conversion::Boolean: return ValueType::Boolean;
    case Conversion::Unknown: break;
  }
  return std::nullopt;
}

constexpr StackEffect stack_effect(const Word& word) {
  using enum ValueType;
  switch (word.kind) {
    case WordKind::Number: return {0, 1, {}, Number};
    case WordKind::Text:
    case WordKind::Input: return {0, 1, {}, Text};
    case WordKind::True:
    case WordKind::False: return {0, 1, {}, Boolean};
    case WordKind::Nothing: return {0, 1, {}, Nothing};
    case WordKind::Foreign: return {0, 1, {}, Block};
    case WordKind::Convert:
      return {1, 1, {}, converted_type(static_cast<Conversion>(word.operand))};
    case WordKind::Copy: return {1, 2};
    case WordKind::Swap: return {2, 2};
    case WordKind::Over: return {2, 3};
    case WordKind::Rotate: return {3, 3};
    case WordKind::Increment:
    case WordKind::Decrement: return {1, 1, Number, Number};
    case WordKind::Or:
    case WordKind::And: return {2, 1, Boolean, Boolean};
    case WordKind::Not: return {1, 1, Boolean, Boolean};
    case WordKind::Equal:
    case WordKind::NotEqual: return {2, 1, {}, Boolean};
    case WordKind::Less:
    case WordKind::AtMost:
    case WordKind::Greater:
    case WordKind::AtLeast: return {2, 1, Number, Boolean};
    case WordKind::Add:
    case WordKind::Multiply: return {2, 1};
    case WordKind::Subtract:
    case WordKind::Divide:
    case WordKind::Remainder: return {2, 1, Number, Number};
    case WordKind::Assert: return {1, 0, Boolean};
    case WordKind::Member:
    case WordKind::Use:
    case WordKind::UseAll: return {1, 0, Block};
    case WordKind::Print:
    case WordKind::Drop:
    case WordKind::Bind:
    case WordKind::Return: return {1, 0};
    default: return {};
  }
}

}  // namespace polyrun::tr_lang
