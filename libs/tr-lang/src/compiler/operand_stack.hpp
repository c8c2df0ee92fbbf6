// The top of tr-lang's stack, as it is known while compiling. Its values are constants or sit in
// registers, so pushing, popping and `kpy tks üst dön` emit nothing. Beneath it lies the machine's
// own stack, which values reach only when their number cannot be known.
//
// The words of `x * 2` arrive as `x 2 *`. After the first two, it holds x's own register and the
// constant 2. `*` pops both, emits one instruction and pushes the temporary that has the product.
// A temporary is *spent* once no value on the stack is in it, and can then be used again.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "compiler/facts.hpp"
#include "polyrun/bytecode/builder.hpp"

namespace polyrun::tr_lang::compiler {

struct Operand {
  Type type;
  /// A temporary or a variable's register; none for a constant.
  bytecode::Register reg = bytecode::no_register;
};

class OperandStack {
 public:
  /// What differs from one path through a function to another.
  struct State {
    std::vector<Operand> operands;
    /// The least depth since the function and since the innermost block began. Where paths that
    /// differ have met, the greater.
    std::size_t function_floor = 0;
    std::size_t block_floor = 0;
  };

  OperandStack(bytecode::Builder& code, bytecode::Program& program, Facts& facts)
      : code_(code), program_(program), facts_(facts) {}

  State& state() { return state_; }
  std::size_t depth() const { return state_.operands.size(); }
  /// Counting from the top.
  const Operand& peek(std::size_t index) const { return state_.operands[depth() - 1 - index]; }

  void push(Operand operand);
  /// Moves it to a temporary, which is cleared once its value is dropped.
  void push_parameter(Operand parameter);
  /// The operand's register stays reserved until `finish_word`.
  Operand pop();
  /// Frees what the current word has popped and not pushed again.
  void finish_word();
  /// Ends a word that leaves the function, where the machine frees the registers itself.
  void abandon_word() { reserved_.clear(); }

  /// Moves all but the top `keep` values to the machine's stack.
  void flush(std::size_t keep = 0);
  /// Whether the machine's stack was used since the last call.
  bool take_stack_use() { return std::exchange(used_machine_stack_, false); }
  void note_stack_use() { used_machine_stack_ = true; }

  /// True for a temporary that no value on the stack is in.
  bool is_spent(bytecode::Register reg) const { return is_temporary(reg) && !is_on_stack(reg); }
  /// A temporary that nothing else is using.
  bytecode::Register scratch(bytecode::Type type);
  /// A temporary for an instruction's result, which may be one that it also reads.
  bytecode::Register destination(bytecode::Type type);
  /// A box for the result of appending to `left`. If `left` is spent, it is `left` itself, so that
  /// the text grows in place. Otherwise it is a fresh one; in `s + x -> s`, `assign` then redirects
  /// the instruction to `s`, which grows in place after all.
  bytecode::Register destination_over(bytecode::Register left);
  /// A register with the operand's value that can be read as `type`. Unboxing may fault.
  bytecode::Register read(Operand operand, bytecode::Type type);
  /// An operand for a value of a known type that was just loaded into `reg`, possibly as a box.
  Operand unboxed(Type type, bytecode::Register reg);
  /// Puts the operand's value in `target`, whose type must be able to hold it.
  void assign(bytecode::Register target, Operand operand);
  /// Gives operands that stand for `reg` a copy, so that it may change.
  void detach(bytecode::Register reg);
  std::uint32_t float_constant(double number) { return program_.add_constant({.number = number}); }

  /// Widens `layout` to admit the stack as it is.
  void widen(StackLayout& layout);
  /// Emits the moves that give the stack this layout.
  void conform(const StackLayout& layout);
  bool conforms(const State& state, const StackLayout& layout);
  /// Replaces the operands by those of a join with this layout.
  void assume(const StackLayout& layout);

 private:
  bytecode::Register temporary(bytecode::Type type, std::size_t index);
  bool is_temporary(bytecode::Register reg) const;
  bool is_on_stack(bytecode::Register reg) const;
  bytecode::Register reuse(bytecode::Register reg);
  bool is_reserved(bytecode::Register reg) const;
  void load_constant(bytecode::Register target, Type constant);

  bytecode::Builder& code_;
  bytecode::Program& program_;
  Facts& facts_;
  State state_;
  /// What the current word has popped or made.
  std::vector<Operand> reserved_;
  /// By bytecode::Type. Where paths meet, the value at depth N is in temporary N.
  std::array<std::vector<bytecode::Register>, 3> temporaries_;
  bool used_machine_stack_ = false;
};

}  // namespace polyrun::tr_lang::compiler
