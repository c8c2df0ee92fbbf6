// What the parts of the compiler share while they work on one function: the word that they have
// reached, the code so far and the operand stack.
//
// Popping lives here because it is how a function's parameters are found. The function
//
//     işlev kare kpy * ver son
//
// is first tried with none. `kpy` pops from an empty stack, so the signature gains a parameter, the
// attempt is marked as failed, and Round starts another.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "compiler/operand_stack.hpp"
#include "compiler/round.hpp"

namespace polyrun::tr_lang::compiler {

/// A `blok` that has begun and not ended.
struct OpenBlock {
  std::uint32_t scope;
  bool on_machine_stack;
  bool saves_cells;
  /// OperandStack::State::block_floor as it was before the block.
  std::size_t outer_floor;
  /// The least depth of the stack on any path inside it.
  std::size_t lowest;
};

struct FunctionContext {
  FunctionContext(Round& current, Instance compiled);
  FunctionContext(const FunctionContext&) = delete;
  FunctionContext& operator=(const FunctionContext&) = delete;

  bool is_main() const { return instance.function == main_scope; }
  bool in_registers() const { return instance.convention == Convention::Registers; }

  /// Whether the next word is of this kind, and may be compiled together with the current one.
  bool next_word_is(WordKind kind) const;
  void finish_word();
  /// Call after an instruction that is sure to fault, or that never finishes.
  void end_path();

  /// Gives a placeholder if the attempt has failed.
  Operand pop();
  /// Makes sure that `count` values can be popped. A function that has too few needs more
  /// parameters: this records that, fails the attempt and returns false.
  bool ensure_depth(std::size_t count);
  /// Records that the machine's stack is used here. The function and its open blocks can then no
  /// longer count their own values while compiling, so they must use that stack too.
  void require_stack();

  Round& round;
  const Analysis& analysis;
  const Scopes& scopes;
  const std::vector<Word>& words;
  Facts& facts;
  const Instance instance;
  bytecode::Builder code;
  OperandStack stack;

  /// The index of the word being compiled.
  std::uint32_t position = 0;
  bool reachable = true;
  /// The function's signature has proved wrong, so this attempt's code is of no use.
  bool failed = false;
  /// Outermost first.
  std::vector<OpenBlock> open_blocks;
  /// How many OpenStack and OpenScope instructions a return has to undo.
  std::uint32_t stack_levels = 0;
  std::uint32_t scope_levels = 0;
};

}  // namespace polyrun::tr_lang::compiler
