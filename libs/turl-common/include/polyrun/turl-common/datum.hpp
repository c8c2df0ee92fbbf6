// A value while a script is being compiled: an integer or a text that is either known already or
// waiting in a register. Constants stay out of registers for as long as possible, so that they can
// be folded or become part of an instruction.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "polyrun/bytecode/program.hpp"

namespace polyrun::turl {

struct Datum {
  /// Int, or Box for a text.
  bytecode::Type type = bytecode::Type::Int;
  /// Whoever uses it must give the register back; see Emitter.
  bool temporary = false;
  bytecode::Register reg = bytecode::no_register;
  std::int64_t integer = 0;
  /// Must last until the datum is used.
  std::string_view text;

  static Datum of(std::int64_t constant) { return {.integer = constant}; }
  static Datum of(std::string_view constant) {
    return {.type = bytecode::Type::Box, .text = constant};
  }
  static Datum in(bytecode::Register holder, bytecode::Type type) {
    return {.type = type, .reg = holder};
  }

  bool is_constant() const { return reg == bytecode::no_register; }
  bool is_text() const { return type == bytecode::Type::Box; }
  /// The same value, for a use that is not the last.
  Datum borrowed() const { return {type, false, reg, integer, text}; }
};

enum class Arithmetic : std::uint8_t { Add, Subtract, Multiply, Divide };

/// Bytes wrap around; 64-bit integers fault when they overflow.
enum class Width : std::uint8_t { Byte, Wide };

enum class Comparison : std::uint8_t { Equal, Unequal, Less, AtMost, Greater, AtLeast };

constexpr bool is_equality(Comparison comparison) {
  return comparison == Comparison::Equal || comparison == Comparison::Unequal;
}

/// A comparison of two integers that has yet to become a branch or a truth value.
struct Test {
  Comparison comparison = Comparison::Equal;
  Datum left;
  Datum right;
};

}  // namespace polyrun::turl
