// The ways into and out of native code.
#include <algorithm>
#include <array>

#include "x64/conventions.hpp"

namespace polyrun::jit::target {

using namespace x64;

namespace {

/// An exit drops many return addresses at once, which a processor with a shadow stack takes for an
/// attack. Where there is none, or it is off, the instruction that reads its pointer does nothing.
bool has_shadow_stack() {
  std::uint64_t pointer = 0;
  asm volatile("rdsspq %0" : "+r"(pointer));
  return pointer != 0;
}

}  // namespace

bool is_supported() {
  return __builtin_cpu_supports("sse4.1") && !has_shadow_stack();
}

const RegisterFile& register_file() {
  static const RegisterFile file = {
      {{x86::rsi.id(), x86::rdi.id(), 8, 9, 10, 11, 15, x86::rbp.id(), x86::rbx.id()},
       {2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}}};
  return file;
}

std::optional<Stubs> build_stubs(CodeMemory& memory, vm::Engine& engine) {
  Assembly assembly;
  x86::Assembler& as = assembly.assembler();
  const Label gateway = as.newLabel();
  const Label exit = as.newLabel();
  // rax is there to keep the stack aligned.
  constexpr std::array preserved = {x86::rbx, x86::rbp, x86::r12, x86::r13,
                                    x86::r14, x86::r15, rax};

  as.bind(gateway);
  for (const Gp& reg : preserved) as.push(reg);
  as.mov(state_register, x86::rdi);
  as.mov(rax, imm(&engine.runtime.budget.fuel()));
  as.mov(fuel_register, x86::qword_ptr(rax));
  as.mov(rax, imm(&engine.calls.depth_left));
  as.mov(depth_register, x86::qword_ptr(rax));
  as.mov(POLYRUN_STATE(host_stack), x86::rsp);
  as.mov(POLYRUN_STATE(exit), 0);
  as.mov(x86::rsp, POLYRUN_STATE(stack_end));
  as.call(x86::rsi);
  as.mov(saved_register(Bank::General, 0), rax);
  as.movsd(saved_register(Bank::Float, 0), xmm0);
  as.mov(rax, imm(&engine.runtime.budget.fuel()));
  as.mov(x86::qword_ptr(rax), fuel_register);
  as.mov(x86::rsp, POLYRUN_STATE(host_stack));
  std::for_each(preserved.rbegin(), preserved.rend(), [&](const Gp& reg) { as.pop(reg); });
  as.ret();

  // With the ExitPoint in rax.
  as.bind(exit);
  as.mov(POLYRUN_STATE(exit), rax);
  as.mov(POLYRUN_STATE(native_stack), x86::rsp);
  for (const std::uint32_t reg : register_file()[0])
    as.mov(saved_register(Bank::General, reg), x86::gpq(reg));
  for (const std::uint32_t reg : register_file()[1])
    as.movsd(saved_register(Bank::Float, reg), x86::xmm(reg));
  // Returning to the gateway, and not jumping, keeps the processor's guesses of returns in step.
  as.mov(x86::rsp, POLYRUN_STATE(stack_end));
  as.sub(x86::rsp, sizeof(void*));
  as.ret();

  if (!assembly.install(memory)) return std::nullopt;
  return Stubs{reinterpret_cast<Gateway>(assembly.address_of(gateway)), assembly.address_of(exit)};
}

}  // namespace polyrun::jit::target
