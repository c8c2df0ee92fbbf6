// Assembles one region, an instruction at a time. Fast paths run straight through; whatever is
// rare is put off to after them. A fast path changes nothing until it is sure to finish, so it can
// always give up and have the engine run the same instruction.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <span>
#include <vector>

#include "conventions.hpp"
#include "polyrun/vm/box_flow.hpp"
#include "register_allocation.hpp"

namespace polyrun::jit {

class RegionCompiler {
 public:
  using Label = asmjit::Label;

  /// `function_entries` is the table that calls go through.
  RegionCompiler(x86::Assembler& assembler, vm::Engine& engine, vm::Region region,
                 std::span<const void* const> function_entries);

  /// Returns the entries, by instruction.
  std::map<std::uint32_t, Label> run(const std::vector<std::uint32_t>& wanted) &&;

 private:
  using Set = RegisterAllocation::Set;

  /// What the flags must say. Float equality also needs the comparison to have been ordered.
  struct Condition {
    x86::CondCode code;
    bool is_float_equality = false;
  };

  /// What a call to the VM needs stored: the instruction and its frame, or fuel and depth too.
  enum class Sharing : std::uint8_t { Place, Everything };

  // region_compiler.cpp
  void emit_instruction(const vm::Instruction& instruction);
  void emit_shared_code();
  void emit_jump(const vm::Instruction& jump);
  void emit_branch(const vm::Instruction& branch, Condition condition, bool holds);
  void jump_to(std::uint32_t instruction);
  void finish_with_truth(vm::Register reg, Condition condition);
  void jump_if(Condition condition, bool holds, Label target);
  Label label_at(std::uint32_t instruction);
  /// Assembles `code` after the fast paths, for the instruction that is current now.
  Label later(std::function<void()> code);
  void emit_general();
  Label general_path();
  Label interpreter_path();
  Label refuel_path(Set live, Label then);
  void leave(std::uint32_t instruction, vm::NativeExit exit);
  void take_step();
  template <typename Function>
  void call_vm(Function* function, Sharing sharing = Sharing::Place) {
    call_vm_at(reinterpret_cast<std::uintptr_t>(function), sharing);
  }
  void call_vm_at(std::uintptr_t function, Sharing sharing);
  void spill(Set registers);
  void reload(Set registers);

  vm::Type type_of(vm::Register reg) const { return function_.registers[reg].type; }
  static x86::Mem slot(std::int64_t reg);
  /// A machine register or a slot.
  asmjit::Operand place(vm::Register reg) const;
  x86::Gp read_int(vm::Register reg, x86::Gp scratch);
  void write_int(vm::Register reg, x86::Gp value);
  x86::Xmm read_float(const asmjit::Operand& from, x86::Xmm scratch);
  void write_float(vm::Register reg, const asmjit::Operand& from);
  void move_float(const asmjit::Operand& to, const asmjit::Operand& from);
  x86::Mem constant(std::uint64_t bits);
  x86::Mem float_constant(double number);
  const vm::Threaded* threaded(std::uint32_t instruction) const;

  // emit_numbers.cpp
  bool emit_integer(const vm::Instruction& instruction);
  x86::Gp compute(asmjit::InstId operation, vm::Register left, const asmjit::Operand& right);
  void emit_checked(asmjit::InstId operation, const vm::Instruction& instruction);
  void emit_wrapping(asmjit::InstId operation, const vm::Instruction& instruction);
  void emit_division(const vm::Instruction& instruction);
  void emit_constant_division(const vm::Instruction& instruction);
  bool emit_float(const vm::Instruction& instruction);
  void emit_float_operation(asmjit::InstId operation, vm::Register result,
                            const asmjit::Operand& left, const asmjit::Operand& right);
  void emit_remainder(const vm::Instruction& instruction);
  void emit_unusual_remainder(const vm::Instruction& instruction, Label done);
  Condition emit_comparison(vm::Op op, const vm::Instruction& instruction);
  void write_truth(vm::Register reg, Condition condition);
  asmjit::Operand operand_c(const vm::Instruction& instruction);

  // emit_values.cpp
  bool emit_box(const vm::Instruction& instruction);
  bool emit_stack(const vm::Instruction& instruction);
  bool emit_cell(const vm::Instruction& instruction);
  void emit_boxed_arithmetic(asmjit::InstId operation, const vm::Instruction& instruction);
  void emit_close_scope();
  void read_bits(x86::Gp to, vm::Register reg);
  void store_bits(x86::Mem to, vm::Register reg);
  void store_copy(x86::Mem to, vm::Register reg);
  void store_box(x86::Mem to, vm::Register reg);
  void skip_if_holding_rax(vm::Register reg);
  void load_box(vm::Register reg, x86::Mem from);
  void load_number(vm::Register reg, x86::Mem from);
  void compare_tag(x86::Mem box, vm::Box::Tag tag);
  void retain_rax();
  void release_or(x86::Mem box, Label last);
  /// Must be the last thing that can give up.
  void release_or_give_up(x86::Mem box) { release_or(box, general_path()); }
  void release_or_give_up(vm::Register reg) {
    if (may_be_counted(reg)) release_or_give_up(slot(reg));
  }
  bool may_be_counted(vm::Register reg) const {
    return type_of(reg) == vm::Type::Box && !boxes_.is_uncounted_before(at_, reg);
  }
  void reserve_item(std::size_t array, unsigned item_size);
  void find_last_item(std::size_t array);
  void lower_floor(x86::Gp size);

  // emit_texts.cpp
  bool emit_text(const vm::Instruction& instruction);
  void emit_equal(const vm::Instruction& instruction);
  void emit_text_order(const vm::Instruction& instruction);
  void emit_equal_to_literal(const vm::Instruction& instruction);
  void decide_equal_texts(vm::Register result);
  void compare_first_words();
  void find_texts_or(const vm::Instruction& instruction, Label otherwise);

  // emit_objects.cpp
  bool emit_byte_list(const vm::Instruction& instruction);
  bool emit_text_list(const vm::Instruction& instruction);
  bool emit_member(const vm::Instruction& instruction);
  x86::Mem guess_member(vm::Register record, std::uint32_t key);
  void emit_add_member(const vm::Instruction& instruction);
  void emit_bind_member(const vm::Instruction& instruction);
  void find_object(x86::Gp to, vm::Register reg, vm::Box::Tag tag);

  // emit_calls.cpp
  void emit_call(const vm::Instruction& call);
  void emit_general_call(const vm::Instruction& call);
  void fill_frame(const vm::Instruction& call);
  void finish_call(vm::Register result);
  void emit_return(const vm::Instruction& instruction);
  std::int64_t frame_stride() const { return std::ssize(function_.registers) + 1; }

  x86::Assembler& as_;
  vm::Engine& engine_;
  const vm::Function& function_;
  vm::Region region_;
  std::span<const void* const> function_entries_;
  RegisterAllocation allocation_;
  vm::BoxFlow boxes_;

  /// The instruction being assembled, and its way to the general form once that is asked for.
  std::uint32_t at_ = 0;
  Label general_path_;
  /// One for each instruction, and one for the end.
  std::vector<Label> labels_;
  std::map<std::uint32_t, Label> entries_;
  std::deque<std::function<void()>> deferred_;
  std::map<std::uint64_t, Label> constants_;
  /// By Sharing.
  std::array<Label, 2> vm_callers_;
  Label leave_;
};

}  // namespace polyrun::jit
