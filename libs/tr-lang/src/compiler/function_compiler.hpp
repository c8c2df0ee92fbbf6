// Compiles one instance of a function, or the main program, in one pass over its words. It reads
// the facts as it goes, and widens those that the code shows to be too narrow.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "compiler/operand_stack.hpp"
#include "compiler/round.hpp"

namespace polyrun::tr_lang::compiler {

class FunctionCompiler {
 public:
  FunctionCompiler(Round& round, Instance instance);

  /// Nothing if it found that the function's signature was not as believed.
  std::optional<bytecode::Function> run() &&;

 private:
  /// A branch instruction and its operands, without a target yet.
  struct Test {
    bytecode::Op op;
    std::uint32_t left;
    std::uint32_t right;
  };

  /// An `ise` or a loop that has begun and not ended.
  struct Construct {
    std::size_t shape;
    /// Where a false test leads, and the stack there; unset if nothing goes there.
    bytecode::Label otherwise;
    std::optional<OperandStack::State> otherwise_state;
    /// The end of an `ise` or the start of a loop, and the stack of the first path to get there.
    bytecode::Label meeting;
    std::optional<OperandStack::State> meeting_state;
  };

  struct OpenBlock {
    std::uint32_t scope;
    bool on_machine_stack;
    bool saves_cells;
    std::size_t outer_floor;
    /// The least depth on any path inside it.
    std::size_t lowest;
    /// It is sure to bind the same names in the same order, so its record is made at its end, in
    /// one instruction. Any other block adds to its record as it goes.
    bool has_fixed_members;
    /// The names that it has bound so far, if so.
    std::vector<std::uint32_t> members;
  };

  // function_compiler.cpp
  void enter_function();
  void compile_word(const Word& word);
  void skip_word(const Word& word);
  bool next_word_is(WordKind kind) const;
  void finish_word();
  void end_path();
  Operand pop();
  bool provide(std::size_t count);
  void require_stack();
  void shuffle(WordKind kind);
  void print();
  void convert(Conversion conversion);
  void call_native(std::uint32_t native, Type result, std::size_t argument_count);
  void announce_word(std::uint32_t word);
  void announce_scope();

  // compile_operators.cpp
  void arithmetic(WordKind kind, Operand left, Operand right);
  void float_arithmetic(WordKind kind, Operand left, Operand right);
  void append_number(Operand number);
  void logic(WordKind kind);
  void comparison(WordKind kind);
  Test float_test(WordKind kind, Operand left, Operand right);
  Test equality_test(Operand left, Operand right);
  void give_truth(Test test);
  Operand as_number(Operand operand);

  // compile_control.cpp
  Construct& begin_construct();
  void branch_on_top();
  Test mixed_condition(Operand top);
  void branch(Test test);
  void begin_else();
  void end_if();
  void begin_loop();
  void end_loop();
  void arrive(Construct& construct);
  void resume_otherwise(Construct& construct);
  Shape& shape_of(const Construct& construct);

  // compile_names.cpp
  void mention_name(std::uint32_t name);
  void mention_member(std::uint32_t name);
  void bind(Operand value);
  bytecode::Register& register_of(const Variable& variable, bytecode::Type type);
  void clear_box(const Variable& variable);
  void add_member(std::uint32_t name, Operand value);
  bytecode::Register block_register(std::size_t index);
  bytecode::Register finish_record(const OpenBlock& block);
  void use_member(std::uint32_t name);
  void use_all();
  void begin_block();
  void end_block();
  void close_block_stack(const OpenBlock& block);
  bool save_cells(std::uint32_t scope);
  bytecode::Register record_in_progress() const;

  // compile_calls.cpp
  void push_or_call(std::uint32_t name, Operand value, std::optional<Operand> receiver);
  void invoke(std::uint32_t name, Operand value, std::optional<Operand> receiver);
  void call(Operand callee, std::optional<Operand> receiver);
  void separate_host_result();
  bool dispatch(std::uint32_t name, Operand value, std::optional<Operand> receiver);
  std::vector<Operand> pop_arguments(std::size_t count);
  std::optional<Operand> emit_call(Instance callee, Operand value, std::optional<Operand> receiver,
                                   const std::vector<Operand>& arguments);
  bool is_host_call() const;
  bool choose_registers(std::uint32_t function);
  bool reads_members(std::uint32_t function) const;
  void show_members(std::uint32_t function, Operand block);
  void leave_function(bool with_value);

  bool in_registers() const { return instance_.convention == Convention::Registers; }

  Round& round_;
  const Analysis& analysis_;
  const Scopes& scopes_;
  const std::vector<Word>& words_;
  Facts& facts_;
  Instance instance_;
  bytecode::Builder code_;
  OperandStack stack_;

  std::uint32_t at_ = 0;
  bool reachable_ = true;
  bool failed_ = false;
  std::vector<Construct> constructs_;
  std::size_t construct_count_ = 0;
  std::vector<OpenBlock> blocks_;
  /// By depth of block: the registers of its fixed members, or else first that of its record.
  std::vector<std::vector<bytecode::Register>> block_registers_;
  /// In a watched program: the register of the record of this function's own bindings.
  bytecode::Register locals_record_ = bytecode::no_register;
  /// What a return has to close.
  std::uint32_t stack_levels_ = 0;
  std::uint32_t scope_levels_ = 0;
  /// By Variable::local, then by bytecode::Type.
  std::vector<std::array<bytecode::Register, 3>> variable_registers_;
};

}  // namespace polyrun::tr_lang::compiler
