// Compiles the records that collect a scope's bindings. Every block has one, which is its value.
// The main program has one if it exports its variables, and a function if a debugger watches it.
//
// `blok nokta 1 -> x 2 -> y son` always binds x and then y, so their values wait in registers and
// one MakeRecord joins them at the end. If `2 -> y` were inside an `ise`, the members would not be
// fixed: the record would be made first, and each binding would add to it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "compiler/function_context.hpp"

namespace polyrun::tr_lang::compiler {

class RecordCompiler {
 public:
  explicit RecordCompiler(FunctionContext& context) : context_(context) {}

  void begin_function();
  void begin_block(std::uint32_t scope);
  void end_block() { open_.pop_back(); }

  /// Adds a binding to the innermost scope's record, if it has one.
  void add_member(std::uint32_t name, Operand value);
  /// Returns a temporary with the record of the innermost block.
  bytecode::Register finish_record();
  /// The innermost scope's record, or `no_register`. Not for a block with fixed members.
  bytecode::Register record_in_progress() const;

 private:
  struct OpenRecord {
    bool has_fixed_members;
    /// The names bound so far, if the members are fixed.
    std::vector<std::uint32_t> members;
  };

  /// One of the innermost block's `registers_`.
  bytecode::Register block_register(std::size_t index);
  /// Tells the debugger where the scope that has just begun keeps its variables.
  void announce_scope();

  FunctionContext& context_;
  bytecode::Builder& code_ = context_.code;
  OperandStack& stack_ = context_.stack;
  bytecode::Register function_record_ = bytecode::no_register;
  /// One for each open block, outermost first.
  std::vector<OpenRecord> open_;
  /// By depth of block: the registers of its fixed members, or else first that of its record.
  std::vector<std::vector<bytecode::Register>> registers_;
};

}  // namespace polyrun::tr_lang::compiler
