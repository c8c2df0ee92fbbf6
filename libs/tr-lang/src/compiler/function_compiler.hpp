// Compiles one instance of a function, or the main program, in one pass over its words. It hands
// each word to the part that knows its kind. The parts read the facts as they go, and widen those
// that the code shows to be too narrow.
//
// Most words emit nothing. If n is a number in a register, `n kpy * -> m` pushes that register
// twice on the operand stack, and becomes the single instruction `MulFloat m, n, n`.
#pragma once

#include <cstdint>
#include <optional>

#include "compiler/block_compiler.hpp"
#include "compiler/call_compiler.hpp"
#include "compiler/control_flow_compiler.hpp"
#include "compiler/function_context.hpp"
#include "compiler/operator_compiler.hpp"
#include "compiler/record_compiler.hpp"
#include "compiler/variable_compiler.hpp"

namespace polyrun::tr_lang::compiler {

class FunctionCompiler {
 public:
  FunctionCompiler(Round& round, Instance instance) : context_(round, instance) {}

  /// Nothing if it found that the function's signature was not as believed.
  std::optional<bytecode::Function> run() &&;

 private:
  void enter_function();
  void compile_word(const Word& word);
  /// Follows only the nesting of a word that cannot be reached.
  void skip_word(const Word& word);
  /// `kpy`, `tks`, `üst` or `dön`.
  void shuffle(WordKind kind);
  void print();
  /// Tells the debugger that this word is about to run.
  void announce_word(std::uint32_t word);

  FunctionContext context_;
  bytecode::Builder& code_ = context_.code;
  OperandStack& stack_ = context_.stack;
  OperatorCompiler operators_{context_};
  ControlFlowCompiler control_flow_{context_, operators_};
  CallCompiler calls_{context_};
  RecordCompiler records_{context_};
  VariableCompiler variables_{context_, calls_, records_};
  BlockCompiler blocks_{context_, variables_, records_};
};

}  // namespace polyrun::tr_lang::compiler
