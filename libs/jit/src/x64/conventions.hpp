// How native code uses an x86-64 processor.
//
// Arguments come in the first registers of `register_file()`, and a result goes in rax or xmm0. A
// frame is its stack slots and then its return address, and rsp is always a multiple of 16 in it.
// rax, rcx, rdx, xmm0 and xmm1 are scratch: no value is in them from one node to the next.
#pragma once

#include <asmjit/x86.h>

#include <cstddef>
#include <cstdint>

#include "target.hpp"

namespace polyrun::jit::x64 {

namespace x86 = asmjit::x86;
namespace Inst = x86::Inst;
using asmjit::imm;
using asmjit::Label;
using x86::CondCode;
using x86::Gp;
using x86::Mem;
using x86::rax;
using x86::rcx;
using x86::rdx;
using x86::Xmm;
using x86::xmm0;
using x86::xmm1;

/// Points to the Tables, which begin with the NativeState.
inline constexpr Gp state_register = x86::r12;
inline constexpr Gp fuel_register = x86::r13;
inline constexpr Gp depth_register = x86::r14;

inline Mem state_field(std::size_t offset) {
  return x86::qword_ptr(state_register, static_cast<std::int32_t>(offset));
}

#define POLYRUN_STATE(field) state_field(offsetof(NativeState, field))

inline Mem saved_register(Bank bank, std::uint32_t number) {
  constexpr std::size_t bank_bytes = sizeof(NativeState::registers[0]);
  return state_field(offsetof(NativeState, registers) +
                     static_cast<std::size_t>(bank) * bank_bytes + number * sizeof(Slot));
}

inline Mem operand_slot(std::size_t index) {
  return state_field(offsetof(NativeState, operands) + index * sizeof(Slot));
}

/// The field of the object that `base` points to. Objects have a base class, which rules out
/// offsetof.
template <typename Object, typename Field>
Mem field(Gp base, Field Object::*member) {
  const Object sample{};
  return x86::qword_ptr(base,
                        static_cast<std::int32_t>(reinterpret_cast<const char*>(&(sample.*member)) -
                                                  reinterpret_cast<const char*>(&sample)));
}

/// Code being assembled. It is not installed if any instruction failed to encode.
class Assembly : public asmjit::ErrorHandler {
 public:
  Assembly() {
    code_.init(asmjit::Environment::host());
    code_.setErrorHandler(this);
    failed_ = code_.attach(&assembler_) != asmjit::kErrorOk;
    assembler_.addEncodingOptions(asmjit::EncodingOptions::kOptimizedAlign);
  }

  x86::Assembler& assembler() { return assembler_; }
  void abandon() { failed_ = true; }
  bool install(CodeMemory& memory) {
    return !failed_ && (base_ = memory.install(code_)) != nullptr;
  }
  std::byte* address_of(Label label) const { return base_ + code_.labelOffsetFromBase(label); }

  void handleError(asmjit::Error, const char*, asmjit::BaseEmitter*) override { failed_ = true; }

 private:
  asmjit::CodeHolder code_;
  x86::Assembler assembler_;
  std::byte* base_ = nullptr;
  bool failed_ = false;
};

}  // namespace polyrun::jit::x64
