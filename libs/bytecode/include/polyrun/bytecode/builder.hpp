// Writes one function's bytecode, with labels in place of jump targets.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "polyrun/bytecode/program.hpp"

namespace polyrun::bytecode {

enum class Label : std::uint32_t {};

class Builder {
 public:
  explicit Builder(std::string name);

  /// All parameters must be added before any other register.
  Register add_parameter(Type type);
  Register add_register(Type type, bool observed = false);
  Type type_of(Register reg) const { return function_.registers[reg].type; }
  void set_result(std::optional<Type> type) { function_.result = type; }

  /// The site of the instructions that follow.
  void at(Site site) { site_ = site; }
  void emit(Op op, std::uint32_t a = 0, std::uint32_t b = 0, std::uint32_t c = 0);
  void jump(Op op, Label target, std::uint32_t b = 0, std::uint32_t c = 0);
  /// Emits a Call, a CallNative or a MakeRecord. `moved` is as in Arguments.
  void call(Op op, Register result, std::uint32_t callee, std::span<const Register> arguments,
            std::uint32_t moved = 0);

  /// Moves `from`, which is not read again, into `to`, of the same type. Where it can, it makes the
  /// instruction that computed `from` write to `to` instead, and emits nothing.
  void move_last_use(Register to, Register from);

  Label new_label();
  void bind(Label label);

  /// Every label that is jumped to must be bound, and the code must not run off its end.
  Function finish() &&;

 private:
  bool retarget(Register to, Register from);

  Function function_;
  std::vector<std::uint32_t> label_targets_;
  /// The first instruction after the latest label or jump.
  std::size_t block_begin_ = 0;
  Site site_ = 0;
};

/// The instruction that copies a register of this type.
constexpr Op move_op(Type type) {
  return type == Type::Int ? Op::MoveInt : type == Type::Float ? Op::MoveFloat : Op::Copy;
}

}  // namespace polyrun::bytecode
