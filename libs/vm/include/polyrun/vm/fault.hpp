// An instruction that could not be carried out. The machine says what happened to which values;
// the frontend knows what the instruction's site means, and words the error.
#pragma once

#include <cstdint>
#include <exception>

#include "polyrun/vm/bytecode_names.hpp"

namespace polyrun::vm {

enum class FaultKind : std::uint8_t {
  /// `left` and `right` are the integer operands.
  Overflow,
  /// `left` is the dividend.
  DivisionByZero,
  /// `left` is what Expect found.
  Unexpected,
  /// `left` is the operand of Fail.
  Failed,
  /// `left` is the index and `right` the list's length.
  MissingElement,
  StackUnderflow,
  Unbound,
  /// `left` is the record.
  MissingMember,
  /// `left` is the value.
  WrongType,
  /// `left` and `right` are values that the operator cannot combine.
  WrongOperands,
};

/// Its boxes are borrowed from the machine, and last as long as that does.
struct Fault : std::exception {
  explicit Fault(FaultKind fault_kind, Slot first = {}, Slot second = {})
      : kind(fault_kind), left(first), right(second) {}

  const char* what() const noexcept override { return "a bytecode instruction failed"; }

  FaultKind kind;
  Slot left;
  Slot right;
};

}  // namespace polyrun::vm
