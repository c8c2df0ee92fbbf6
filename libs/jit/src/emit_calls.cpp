// Calls and returns. They build the same frames as the interpreter's.
#include <algorithm>

#include "call_outs.hpp"
#include "region_compiler.hpp"

namespace polyrun::jit {

using asmjit::imm;
using vm::Box;
using x86::rax;
using x86::rcx;

namespace {

/// With more box registers than this, a loop in the engine fills and releases the frame.
constexpr std::size_t most_unrolled_boxes = 12;

}  // namespace

void RegionCompiler::emit_call(const vm::Instruction& call) {
  const vm::Routine& callee = engine_.routines[call.b];
  if (callee.box_registers.size() > most_unrolled_boxes) return emit_general_call(call);

  const Label interpret = interpreter_path();
  as_.cmp(depth_register, POLYRUN_STATE(native_depth_floor));
  as_.jle(interpret);
  as_.lea(rax, slot(frame_stride() + callee.register_count));
  as_.cmp(rax, POLYRUN_STATE(frames_end));
  as_.ja(interpret);
  take_step();

  fill_frame(call);
  spill((allocation_.live_before(at_ + 1) & ~allocation_.set_of(call.a)) | allocation_.observed());
  as_.lea(frame_register, slot(frame_stride()));
  as_.dec(depth_register);
  if (call.b == region_.function && region_.begin == 0) {
    as_.call(entries_.at(0));
  } else {
    as_.mov(rax, imm(&function_entries_[call.b]));
    as_.call(x86::qword_ptr(rax));
  }
  finish_call(call.a);
}

void RegionCompiler::fill_frame(const vm::Instruction& call) {
  const auto arguments = function_.argument_list(call.c);
  as_.mov(rax, imm(threaded(at_)));
  as_.mov(slot(frame_stride() - 1), rax);
  const auto& owned = engine_.routines[call.b].box_registers;
  for (vm::Register parameter = 0; parameter < arguments.size(); ++parameter) {
    const bool is_owned = std::binary_search(owned.begin(), owned.end(), parameter);
    const x86::Mem to = slot(frame_stride() + parameter);
    is_owned ? store_copy(to, arguments[parameter]) : store_bits(to, arguments[parameter]);
  }
  for (const vm::Register reg : owned) {
    // Zero bits are a number, and so hold no reference.
    if (reg >= arguments.size()) as_.mov(slot(frame_stride() + reg), 0);
  }
}

void RegionCompiler::emit_general_call(const vm::Instruction& call) {
  const bool is_invoke = call.op == vm::Op::Invoke;
  as_.cmp(depth_register, POLYRUN_STATE(native_depth_floor));
  as_.jle(interpreter_path());
  spill(allocation_.live_before(at_));
  call_vm(is_invoke ? call_out::begin_invoke : call_out::begin_call, Sharing::Everything);
  as_.mov(rcx, POLYRUN_STATE(result));
  as_.test(rcx, rcx);
  as_.js(later([this] {
    reload(allocation_.live_before(at_ + 1));
    as_.jmp(label_at(at_ + 1));
  }));
  as_.mov(rax, imm(function_entries_.data()));
  as_.call(x86::qword_ptr(rax, rcx, 3));
  finish_call(is_invoke ? vm::no_register : call.a);
}

void RegionCompiler::finish_call(vm::Register result) {
  as_.lea(frame_register, slot(-frame_stride()));
  as_.inc(depth_register);
  if (result != vm::no_register && may_be_counted(result)) {
    const Label stored = as_.newLabel();
    as_.mov(rcx, slot(result));
    compare_tag(slot(result), Box::Tag::Text);
    as_.mov(slot(result), rax);
    as_.jae(later([this, stored] {
      as_.mov(POLYRUN_STATE(result), rcx);
      call_vm(call_out::release_result);
      as_.jmp(stored);
    }));
    as_.bind(stored);
  } else if (result != vm::no_register && type_of(result) == vm::Type::Float) {
    write_float(result, x86::xmm0);
  } else if (result != vm::no_register) {
    write_int(result, rax);
  }
  reload(allocation_.live_before(at_ + 1) & ~allocation_.set_of(result));
}

void RegionCompiler::emit_return(const vm::Instruction& instruction) {
  const bool is_float = function_.result == vm::Type::Float;
  if (is_float) {
    move_float(x86::xmm0, place(instruction.a));
  } else if (function_.result) {
    read_bits(rax, instruction.a);
  }

  std::vector<vm::Register> boxes = engine_.routines[region_.function].box_registers;
  std::erase_if(boxes, [&](vm::Register reg) { return !may_be_counted(reg); });
  if (function_.result == vm::Type::Box && may_be_counted(instruction.a)) {
    // The frame's own reference goes to the caller.
    if (std::erase(boxes, instruction.a) != 0) {
      as_.mov(slot(instruction.a), 0);
    } else {
      retain_rax();
    }
  }
  if (!boxes.empty()) {
    const Label release = later([this, is_float] {
      if (is_float) as_.movq(rax, x86::xmm0);
      as_.mov(POLYRUN_STATE(result), rax);
      call_vm(call_out::release_frame);
      as_.mov(rax, POLYRUN_STATE(result));
      if (is_float) as_.movq(x86::xmm0, rax);
      as_.ret();
    });
    if (boxes.size() > most_unrolled_boxes) {
      as_.jmp(release);
      return;
    }
    for (const vm::Register reg : boxes) {
      release_or(slot(reg), release);
      as_.mov(slot(reg), 0);
    }
  }
  as_.ret();
}

}  // namespace polyrun::jit
