// Compiles calls and returns. Mentioning a name calls it if it holds a function, so the code for a
// mention depends on what inference knows the name to hold:
//
//     no function       its value is pushed
//     a known function  Call, with the arguments in registers if their number is fixed
//     one of a few      a test for each, followed by its Call
//     anything else     Invoke, with the arguments on the machine's stack
//
// The receiver of `daire:alan` is the block `daire`, whose members the callee sees as variables.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "compiler/function_context.hpp"

namespace polyrun::tr_lang::compiler {

class CallCompiler {
 public:
  explicit CallCompiler(FunctionContext& context) : context_(context) {}

  /// Compiles a mention of `name`, which holds `value`.
  void push_or_call(std::uint32_t name, Operand value, std::optional<Operand> receiver);
  void call_native(std::uint32_t native, Type result, std::size_t argument_count);
  void leave_function(bool with_value);
  /// Whether the function or its callees may read a name that some block has as a member.
  bool reads_members(std::uint32_t function) const;

 private:
  void invoke(std::uint32_t name, Operand value, std::optional<Operand> receiver);
  void call(Operand callee, std::optional<Operand> receiver);
  /// For a name that is one of a few functions which all have the same effect on the stack: tests
  /// which it is, and calls that one directly. Returns false, having emitted nothing, for any
  /// other.
  bool dispatch(std::uint32_t name, Operand value, std::optional<Operand> receiver);
  /// Top first.
  std::vector<Operand> pop_arguments(std::size_t count);
  /// Returns the result, if it comes in a register.
  std::optional<Operand> emit_call(Instance callee, Operand value, std::optional<Operand> receiver,
                                   const std::vector<Operand>& arguments);
  /// See Unit::ends_in_host_call.
  bool is_host_call() const;
  /// Call once the arguments that go in registers have been popped.
  void separate_host_result();
  /// Widens the callee's parameter types to admit the top of the stack, compiles it for those, and
  /// returns whether it can take them in registers.
  bool offer_arguments(std::uint32_t function);
  /// Binds those members of `block` that the call may read.
  void bind_members(std::uint32_t function, Operand block);

  FunctionContext& context_;
  bytecode::Builder& code_ = context_.code;
  OperandStack& stack_ = context_.stack;
};

}  // namespace polyrun::tr_lang::compiler
