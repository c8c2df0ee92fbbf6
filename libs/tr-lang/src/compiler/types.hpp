// What the compiler knows of a value: the kinds it may have, and sometimes which one it is.
// Types only ever widen, by `join`, and can do so only a few times, so inference comes to an end.
#pragma once

#include <bit>
#include <cstdint>

#include "polyrun/bytecode/program.hpp"

namespace polyrun::tr_lang::compiler {

struct Type {
  enum Kind : std::uint8_t {
    Number = 1,
    Boolean = 2,
    Text = 4,
    Nothing = 8,
    Block = 16,
    Function = 32,
    /// Whatever can be on the stack.
    Data = Number | Boolean | Text | Nothing | Block,
  };

  /// None means that no value gets here, as far as is known yet.
  std::uint8_t kinds = 0;
  /// There is one kind, and `which` tells the value, or for a block or a function its scope.
  bool exact = false;
  /// A function that may have a *home*: the block that `yükle` took it from, whose members it still
  /// sees when it is called by its bare name.
  bool homed = false;
  std::uint64_t which = 0;

  static Type of(unsigned kinds) { return {static_cast<std::uint8_t>(kinds)}; }
  static Type exactly(Kind kind, std::uint64_t which) { return {kind, true, false, which}; }
  static Type number(double value) { return exactly(Number, std::bit_cast<std::uint64_t>(value)); }
  static Type boolean(bool value) { return exactly(Boolean, value ? 1 : 0); }

  bool impossible() const { return kinds == 0; }
  bool is(Kind kind) const { return kinds == kind; }
  bool may_be(unsigned some_kinds) const { return (kinds & some_kinds) != 0; }

  /// The type alone says what the value is, so it needs no register.
  bool constant() const { return is(Nothing) || (exact && !is(Block) && !homed); }
  bool constant_text() const { return exact && is(Text); }
  double as_number() const { return std::bit_cast<double>(which); }
  /// The constant's text, truth or scope.
  std::uint32_t index() const { return static_cast<std::uint32_t>(which); }

  /// Forgets the value of a number, a boolean or a text.
  Type varying() const { return may_be(Block | Function) ? *this : of(kinds); }
  Type without_functions() const { return may_be(Function) ? of(kinds & Data) : *this; }
  Type imported() const { return {kinds, exact, may_be(Function), which}; }

  bytecode::Type register_type() const {
    return is(Number)    ? bytecode::Type::Float
           : is(Boolean) ? bytecode::Type::Int
                         : bytecode::Type::Box;
  }

  friend bool operator==(const Type&, const Type&) = default;
};

inline Type join(Type one, Type other) {
  if (one.impossible()) return other;
  if (other.impossible()) return one;
  const bool same =
      one.exact && other.exact && one.kinds == other.kinds && one.which == other.which;
  return {static_cast<std::uint8_t>(one.kinds | other.kinds), same, one.homed || other.homed,
          same ? one.which : 0};
}

}  // namespace polyrun::tr_lang::compiler
