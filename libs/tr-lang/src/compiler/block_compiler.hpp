// Compiles the two ends of a `blok`. A block runs where it stands, with variables and a stack of
// its own. `blok b 1 2 3 -> x son` binds b to a record with the member x, and of the two values
// that the block has left, keeps only the top one, 2.
#pragma once

#include "compiler/function_context.hpp"
#include "compiler/record_compiler.hpp"
#include "compiler/variable_compiler.hpp"

namespace polyrun::tr_lang::compiler {

class BlockCompiler {
 public:
  BlockCompiler(FunctionContext& context, VariableCompiler& variables, RecordCompiler& records)
      : context_(context), variables_(variables), records_(records) {}

  void begin_block();
  void end_block();

 private:
  /// Drops the block's own values but for the top one.
  void close_block_stack(const OpenBlock& block);

  FunctionContext& context_;
  bytecode::Builder& code_ = context_.code;
  OperandStack& stack_ = context_.stack;
  VariableCompiler& variables_;
  RecordCompiler& records_;
};

}  // namespace polyrun::tr_lang::compiler
