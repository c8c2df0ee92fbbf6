// How native code uses the processor.
//
// Frames stay in the VM's array. Calls use `call` and `ret`, which the processor predicts well, on
// a stack of their own. Its return addresses are a cache of what the frames say, and leaving native
// code drops them all. The VM is always called on the thread's real stack.
// A function returns a float in xmm0, and anything else in rax. A call keeps no other register.
#pragma once

#include <asmjit/x86.h>

#include <array>
#include <cstddef>
#include <cstdint>

#include "polyrun/vm/engine.hpp"

namespace polyrun::jit {

namespace x86 = asmjit::x86;

inline constexpr x86::Gp frame_register = x86::rbx;
inline constexpr x86::Gp state_register = x86::r12;
inline constexpr x86::Gp fuel_register = x86::r13;
inline constexpr x86::Gp depth_register = x86::r14;

// rax, rcx, rdx, xmm0 and xmm1 are scratch.
inline constexpr std::array<x86::Gp, 8> int_homes = {x86::rsi, x86::rdi, x86::r8,  x86::r9,
                                                     x86::r10, x86::r11, x86::r15, x86::rbp};
inline constexpr unsigned first_float_home = 2;
inline constexpr unsigned float_home_count = 14;

/// The most return addresses that are kept.
inline constexpr std::int64_t deepest_native_call = std::int64_t{1} << 17;

inline x86::Mem state_field(std::size_t offset) {
  return x86::qword_ptr(state_register, static_cast<std::int32_t>(offset));
}

#define POLYRUN_STATE(field) state_field(offsetof(vm::State, field))

/// Stores and loads what native code keeps in registers. Both overwrite rcx.
inline void store_state(x86::Assembler& as, vm::Engine& engine) {
  as.mov(POLYRUN_STATE(frame), frame_register);
  as.mov(POLYRUN_STATE(depth_left), depth_register);
  as.mov(x86::rcx, asmjit::imm(&engine.runtime.budget.fuel()));
  as.mov(x86::qword_ptr(x86::rcx), fuel_register);
}

inline void load_state(x86::Assembler& as, vm::Engine& engine) {
  as.mov(frame_register, POLYRUN_STATE(frame));
  as.mov(depth_register, POLYRUN_STATE(depth_left));
  as.mov(x86::rcx, asmjit::imm(&engine.runtime.budget.fuel()));
  as.mov(fuel_register, x86::qword_ptr(x86::rcx));
}

/// Leaves native code, from any depth, with the vm::NativeExit in eax.
inline void leave_native_code(x86::Assembler& as, vm::Engine& engine) {
  store_state(as, engine);
  as.mov(x86::rsp, POLYRUN_STATE(native_stack));
  as.ret();
}

}  // namespace polyrun::jit
