#include "region_compiler.hpp"

#include <bit>
#include <utility>

#include "call_outs.hpp"

namespace polyrun::jit {

using asmjit::imm;
using vm::NativeExit;
using vm::Op;

RegionCompiler::RegionCompiler(x86::Assembler& assembler, vm::Engine& engine, vm::Region region,
                               std::span<const void* const> function_entries)
    : as_(assembler),
      engine_(engine),
      function_(engine.program.functions[region.function]),
      region_(region),
      function_entries_(function_entries),
      allocation_(function_, region, int_homes.size(), float_home_count),
      boxes_(function_),
      labels_(region.end - region.begin + 1),
      vm_callers_{as_.newLabel(), as_.newLabel()},
      leave_(as_.newLabel()) {
  for (Label& label : labels_) label = as_.newLabel();
}

std::map<std::uint32_t, asmjit::Label> RegionCompiler::run(
    const std::vector<std::uint32_t>& wanted) && {
  for (const std::uint32_t instruction : wanted) entries_.try_emplace(instruction);
  as_.bind(entries_[region_.begin] = as_.newLabel());
  reload(allocation_.live_before(region_.begin));

  for (at_ = region_.begin; at_ < region_.end; ++at_) {
    const vm::Instruction& instruction = function_.code[at_];
    const bool follows_call = at_ != region_.begin && (function_.code[at_ - 1].op == Op::Call ||
                                                       function_.code[at_ - 1].op == Op::Invoke);
    if (entries_.contains(at_)) as_.align(asmjit::AlignMode::kCode, 16);
    if (at_ != region_.begin && (follows_call || entries_.contains(at_))) {
      entries_[at_] = later([this] {
        reload(allocation_.live_before(at_));
        as_.jmp(label_at(at_));
      });
    }
    as_.bind(label_at(at_));
    general_path_ = {};
    emit_instruction(instruction);
  }
  as_.bind(labels_.back());
  leave(region_.end, NativeExit::Continue);

  for (; !deferred_.empty(); deferred_.pop_front()) deferred_.front()();
  emit_shared_code();
  return std::move(entries_);
}

void RegionCompiler::emit_instruction(const vm::Instruction& instruction) {
  if (has_target(instruction.op)) return emit_jump(instruction);
  switch (instruction.op) {
    case Op::Call: return emit_call(instruction);
    case Op::Invoke: return emit_general_call(instruction);
    case Op::Return: return emit_return(instruction);
    case Op::Halt: return leave(at_, NativeExit::Interpret);
    case Op::EnterInlined:
      as_.cmp(depth_register, instruction.a);
      as_.jl(general_path());
      return take_step();
    default: break;
  }
  const bool has_fast_path =
      emit_integer(instruction) || emit_float(instruction) || emit_box(instruction) ||
      emit_text(instruction) || emit_byte_list(instruction) || emit_text_list(instruction) ||
      emit_stack(instruction) || emit_cell(instruction) || emit_member(instruction);
  if (!has_fast_path) emit_general();
}

void RegionCompiler::emit_shared_code() {
  const Label failed = as_.newLabel();
  for (const Sharing sharing : {Sharing::Place, Sharing::Everything}) {
    // Calls rax for the instruction in rdx.
    as_.bind(vm_callers_[static_cast<std::size_t>(sharing)]);
    as_.mov(POLYRUN_STATE(ip), x86::rdx);
    if (sharing == Sharing::Everything) {
      store_state(as_, engine_);
    } else {
      as_.mov(POLYRUN_STATE(frame), frame_register);
    }
    as_.mov(x86::rdi, imm(&engine_));
    as_.push(x86::rbp);
    as_.mov(x86::rbp, x86::rsp);
    as_.mov(x86::rsp, POLYRUN_STATE(native_stack));
    as_.and_(x86::rsp, -16);
    as_.call(x86::rax);
    as_.leave();
    if (sharing == Sharing::Everything) load_state(as_, engine_);
    as_.test(x86::al, x86::al);
    as_.jz(failed);
    as_.ret();
  }
  as_.bind(failed);
  as_.mov(x86::eax, NativeExit::Failed);
  as_.bind(leave_);
  leave_native_code(as_, engine_);

  as_.align(asmjit::AlignMode::kData, 8);
  for (const auto& [bits, label] : constants_) {
    as_.bind(label);
    as_.embedUInt64(bits);
  }
}

void RegionCompiler::emit_jump(const vm::Instruction& jump) {
  if (jump.op == Op::Jump) return jump_to(jump.a);
  const Op positive = std::min(jump.op, negated(jump.op));
  emit_branch(jump, emit_comparison(positive, jump), jump.op == positive);
}

void RegionCompiler::emit_branch(const vm::Instruction& branch, Condition condition, bool holds) {
  if (branch.a > at_) return jump_if(condition, holds, label_at(branch.a));
  jump_if(condition, !holds, label_at(at_ + 1));
  jump_to(branch.a);
}

void RegionCompiler::jump_to(std::uint32_t instruction) {
  const Label target = label_at(instruction);
  if (instruction <= at_) {
    as_.dec(fuel_register);
    as_.jns(target);
    as_.jmp(refuel_path(allocation_.live_before(instruction), target));
  } else {
    as_.jmp(target);
  }
}

/// Ends a fast path. If the next instruction branches on the result, assembles that too, straight
/// from the flags, and puts off the form of it that other paths reach.
void RegionCompiler::finish_with_truth(vm::Register reg, Condition condition) {
  const vm::Instruction& next = function_.code[at_ + 1];
  const bool tests_result = (next.op == Op::IfEqualIntK || next.op == Op::UnlessEqualIntK) &&
                            next.b == reg && next.c <= 1;
  if (!tests_result || at_ + 1 == region_.end || entries_.contains(at_ + 1)) {
    return write_truth(reg, condition);
  }
  ++at_;
  const Set result = allocation_.set_of(reg);
  if (result == 0 || (result & allocation_.live_after(at_)) != 0) write_truth(reg, condition);
  emit_branch(next, condition, (next.op == Op::IfEqualIntK) == (next.c == 1));
  later([this, next] {
    as_.bind(label_at(at_));
    emit_jump(next);
    as_.jmp(label_at(at_ + 1));
  });
}

void RegionCompiler::jump_if(Condition condition, bool holds, Label target) {
  const Label skip = as_.newLabel();
  if (condition.is_float_equality) as_.jp(holds ? skip : target);
  as_.j(holds ? condition.code : x86::negateCond(condition.code), target);
  as_.bind(skip);
}

asmjit::Label RegionCompiler::label_at(std::uint32_t instruction) {
  if (region_.begin <= instruction && instruction <= region_.end) {
    return labels_[instruction - region_.begin];
  }
  return later([this, instruction] { leave(instruction, NativeExit::Continue); });
}

asmjit::Label RegionCompiler::later(std::function<void()> code) {
  const Label label = as_.newLabel();
  deferred_.emplace_back([this, label, at = at_, code = std::move(code)] {
    at_ = at;
    as_.bind(label);
    code();
  });
  return label;
}

void RegionCompiler::emit_general() {
  spill(allocation_.live_before(at_));
  const Op op = function_.code[at_].op;
  as_.mov(x86::rsi, reinterpret_cast<std::uintptr_t>(engine_.general_form(op)));
  const bool takes_steps = op == Op::CallNative || op == Op::EnterInlined;
  call_vm(call_out::execute, takes_steps ? Sharing::Everything : Sharing::Place);
  reload(allocation_.live_before(at_ + 1));
}

asmjit::Label RegionCompiler::general_path() {
  if (!general_path_.isValid()) {
    general_path_ = later([this] {
      emit_general();
      as_.jmp(label_at(at_ + 1));
    });
  }
  return general_path_;
}

asmjit::Label RegionCompiler::interpreter_path() {
  return later([this] { leave(at_, NativeExit::Interpret); });
}

asmjit::Label RegionCompiler::refuel_path(Set live, Label then) {
  return later([this, live, then] {
    spill(live);
    call_vm(call_out::refuel, Sharing::Everything);
    reload(live);
    as_.jmp(then);
  });
}

void RegionCompiler::leave(std::uint32_t instruction, NativeExit exit) {
  spill(allocation_.live_before(instruction));
  as_.mov(x86::rax, imm(threaded(instruction)));
  as_.mov(POLYRUN_STATE(ip), x86::rax);
  as_.mov(x86::eax, exit);
  as_.jmp(leave_);
}

void RegionCompiler::take_step() {
  const Label paid = as_.newLabel();
  as_.dec(fuel_register);
  as_.js(refuel_path(allocation_.live_before(at_), paid));
  as_.bind(paid);
}

void RegionCompiler::call_vm_at(std::uintptr_t function, Sharing sharing) {
  as_.mov(x86::rax, function);
  as_.mov(x86::rdx, imm(threaded(at_)));
  as_.call(vm_callers_[static_cast<std::size_t>(sharing)]);
}

void RegionCompiler::spill(Set registers) {
  allocation_.for_each_home(registers & allocation_.written(), [&](const auto& home) {
    const bool is_int = home.type == vm::Type::Int;
    as_.emit(is_int ? x86::Inst::kIdMov : x86::Inst::kIdMovsd, slot(home.reg), place(home.reg));
  });
}

void RegionCompiler::reload(Set registers) {
  allocation_.for_each_home(registers, [&](const auto& home) {
    const bool is_int = home.type == vm::Type::Int;
    as_.emit(is_int ? x86::Inst::kIdMov : x86::Inst::kIdMovsd, place(home.reg), slot(home.reg));
  });
}

x86::Mem RegionCompiler::slot(std::int64_t reg) {
  return x86::qword_ptr(frame_register, static_cast<std::int32_t>(reg * sizeof(vm::Slot)));
}

asmjit::Operand RegionCompiler::place(vm::Register reg) const {
  const std::optional<unsigned> home = allocation_.home_of(reg);
  if (!home) return slot(reg);
  if (type_of(reg) == vm::Type::Int) return int_homes[*home];
  return x86::xmm(first_float_home + *home);
}

x86::Gp RegionCompiler::read_int(vm::Register reg, x86::Gp scratch) {
  const asmjit::Operand from = place(reg);
  if (from.isReg()) return from.as<x86::Gp>();
  as_.mov(scratch, slot(reg));
  return scratch;
}

void RegionCompiler::write_int(vm::Register reg, x86::Gp value) {
  if (place(reg) != value) as_.emit(x86::Inst::kIdMov, place(reg), value);
}

x86::Xmm RegionCompiler::read_float(const asmjit::Operand& from, x86::Xmm scratch) {
  if (from.isReg()) return from.as<x86::Xmm>();
  move_float(scratch, from);
  return scratch;
}

void RegionCompiler::move_float(const asmjit::Operand& to, const asmjit::Operand& from) {
  if (to == from) return;
  // Copying a whole register does not wait for its old upper half.
  as_.emit(to.isReg() && from.isReg() ? x86::Inst::kIdMovaps : x86::Inst::kIdMovsd, to, from);
}

void RegionCompiler::write_float(vm::Register reg, const asmjit::Operand& from) {
  const asmjit::Operand to = place(reg);
  move_float(to, to.isReg() ? from : read_float(from, x86::xmm0));
}

x86::Mem RegionCompiler::constant(std::uint64_t bits) {
  Label& label = constants_[bits];
  if (!label.isValid()) label = as_.newLabel();
  return x86::qword_ptr(label);
}

x86::Mem RegionCompiler::float_constant(double number) {
  return constant(std::bit_cast<std::uint64_t>(number));
}

const vm::Threaded* RegionCompiler::threaded(std::uint32_t instruction) const {
  return engine_.routines[region_.function].entry + instruction;
}

}  // namespace polyrun::jit
