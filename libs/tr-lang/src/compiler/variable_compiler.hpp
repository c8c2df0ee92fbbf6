// Compiles the words that read, bind and import names. Scope in tr-lang is dynamic: a function sees
// its callers' variables. In
//
//     işlev göster n de son
//     işlev dene 1 -> n 2 -> m göster m de son
//
// only `dene` reads m, so m lives in a register. `göster` reads n, so n is *exposed*: it is also
// stored in the one *cell* of its name, which `dene` saves on entry and restores on return. This is
// known as shallow binding.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "compiler/call_compiler.hpp"
#include "compiler/function_context.hpp"
#include "compiler/record_compiler.hpp"

namespace polyrun::tr_lang::compiler {

class VariableCompiler {
 public:
  VariableCompiler(FunctionContext& context, CallCompiler& calls, RecordCompiler& records);

  void mention_name(std::uint32_t name);
  void mention_member(std::uint32_t name);
  /// Binds the variable of the current word.
  void bind(Operand value);
  /// Imports one member of the block on top of the stack.
  void use_member(std::uint32_t name);
  /// Imports all of its members.
  void use_all();

  /// Saves the cells that the scope may change. Returns whether there are any, in which case its
  /// end needs a CloseScope.
  bool save_cells(std::uint32_t scope);
  /// Drops the boxed value that the variable had, so that its memory is freed.
  void clear_box(const Variable& variable);

 private:
  bytecode::Register& register_of(const Variable& variable, bytecode::Type type);

  FunctionContext& context_;
  bytecode::Builder& code_ = context_.code;
  OperandStack& stack_ = context_.stack;
  CallCompiler& calls_;
  RecordCompiler& records_;
  /// By Variable::local, then by bytecode::Type.
  std::vector<std::array<bytecode::Register, 3>> variable_registers_;
};

}  // namespace polyrun::tr_lang::compiler
