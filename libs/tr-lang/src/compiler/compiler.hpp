// Compiles a whole tr-lang program to bytecode.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "compiler/unit.hpp"
#include "polyrun/bytecode/program.hpp"
#include "polyrun/core/budget.hpp"

namespace polyrun::tr_lang::compiler {

struct CompileOptions {
  /// False: every name is a cell, every call an Invoke, and every value on the machine's stack.
  bool optimise = true;
  /// Keep the top level's variables in a record, in `exports_register` of the main function.
  bool exports = false;
  /// Call the natives of TrLangDebuggee. Takes `optimise` to be false and `exports` to be true.
  bool watched = false;
};

inline constexpr bytecode::Register exports_register = 0;

struct Compiled {
  /// Lacks its natives. A site is the index of a word, and a key is a name.
  bytecode::Program program;
  /// For each callable, its definition. After the first, which is unused, they are in order.
  std::vector<WordRange> definitions;
  /// The name and the kinds of each member that the program's blocks bind.
  std::vector<std::pair<std::uint32_t, std::uint8_t>> members;
  /// A member may be a function that `yükle` has tied to another block.
  bool has_homed_members = false;
  /// Inference took too many rounds, and was left out.
  bool gave_up_inference = false;
};

Compiled compile(const Unit& unit, CompileOptions options, const Budget& budget);

}  // namespace polyrun::tr_lang::compiler
