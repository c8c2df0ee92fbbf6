// The native tier of one run: its code, the way in, and the table that calls go through.
#include <algorithm>

#include "code_memory.hpp"
#include "conventions.hpp"
#include "polyrun/jit/jit.hpp"
#include "region_compiler.hpp"

namespace polyrun::jit {

namespace {

using vm::NativeExit;

/// A signal handler runs on whatever stack is in use, so there is half a megabyte to spare.
constexpr std::size_t return_stack_slots = deepest_native_call + (1 << 16);

/// Code being assembled. It is not installed if any instruction failed to encode.
class Assembly : public asmjit::ErrorHandler {
 public:
  Assembly() {
    code_.init(asmjit::Environment::host());
    code_.setErrorHandler(this);
    failed_ = code_.attach(&assembler_) != asmjit::kErrorOk;
  }

  x86::Assembler& assembler() { return assembler_; }
  bool install(CodeMemory& memory) {
    return !failed_ && (base_ = memory.install(code_)) != nullptr;
  }
  std::byte* address_of(asmjit::Label label) const {
    return base_ + code_.labelOffsetFromBase(label);
  }

  void handleError(asmjit::Error, const char*, asmjit::BaseEmitter*) override { failed_ = true; }

 private:
  asmjit::CodeHolder code_;
  x86::Assembler assembler_;
  std::byte* base_ = nullptr;
  bool failed_ = false;
};

class Tier final : public vm::NativeTier {
 public:
  explicit Tier(vm::Engine& engine) : engine_(engine) {}

  /// Returns false if executable memory is refused.
  bool build_gateway() {
    Assembly assembly;
    x86::Assembler& as = assembly.assembler();
    const asmjit::Label gateway = as.newLabel();
    const asmjit::Label inside = as.newLabel();
    const asmjit::Label uncompiled = as.newLabel();
    constexpr std::array preserved = {x86::rbx, x86::rbp, x86::r12, x86::r13, x86::r14, x86::r15};

    as.bind(gateway);
    for (const x86::Gp& reg : preserved) as.push(reg);
    as.mov(state_register, asmjit::imm(&engine_.state));
    load_state(as, engine_);
    as.call(inside);
    std::for_each(preserved.rbegin(), preserved.rend(), [&](const x86::Gp& reg) { as.pop(reg); });
    as.ret();

    as.bind(inside);
    as.mov(POLYRUN_STATE(native_stack), x86::rsp);
    as.mov(x86::rsp, asmjit::imm(return_stack_.get() + return_stack_slots));
    as.call(x86::rdi);
    as.mov(POLYRUN_STATE(result), x86::rax);
    as.mov(x86::rax, asmjit::imm(&float_result_));
    as.movsd(x86::qword_ptr(x86::rax), x86::xmm0);
    as.mov(x86::eax, NativeExit::Returned);
    leave_native_code(as, engine_);

    as.bind(uncompiled);
    as.mov(x86::eax, NativeExit::Uncompiled);
    leave_native_code(as, engine_);

    if (!assembly.install(memory_)) return false;
    gateway_ = reinterpret_cast<Gateway>(assembly.address_of(gateway));
    function_entries_.assign(engine_.routines.size(), assembly.address_of(uncompiled));
    return true;
  }

  std::vector<vm::NativeEntry> compile(vm::Region region,
                                       const std::vector<std::uint32_t>& wanted) override {
    Assembly assembly;
    const auto labels =
        RegionCompiler(assembly.assembler(), engine_, region, function_entries_).run(wanted);
    if (!assembly.install(memory_)) return {};

    std::vector<vm::NativeEntry> entries;
    entries.reserve(labels.size());
    for (const auto& [instruction, label] : labels) {
      entries.push_back({instruction, assembly.address_of(label)});
      if (instruction == 0) function_entries_[region.function] = entries.back().address;
    }
    return entries;
  }

  NativeExit enter(const void* address) override {
    vm::State& state = engine_.state;
    const vm::Threaded* const entered_at = state.ip;
    state.native_depth_floor = std::max<std::int64_t>(state.depth_left - deepest_native_call, 0);
    const NativeExit exit = call_gateway(address);
    if (exit == NativeExit::Returned) {
      state.ip = entered_at;
      const vm::Routine& routine = engine_.routines[engine_.function_at(entered_at)];
      if (routine.result == vm::Type::Float) state.result.number = float_result_;
    } else if (exit == NativeExit::Uncompiled) {
      // An Invoke has set State::ip already, as it goes through the engine.
      const vm::Instruction& call = engine_.instruction_at(vm::caller_of(state.frame));
      if (call.op == vm::Op::Call) state.ip = engine_.routines[call.b].entry;
    }
    return exit;
  }

 private:
  using Gateway = NativeExit (*)(const void* address);

  // Clang's check of function types looks for a signature in front of the code, which has none.
#ifdef __clang__
  [[clang::no_sanitize("function")]]
#endif
  NativeExit
  call_gateway(const void* address) const {
    return gateway_(address);
  }

  vm::Engine& engine_;
  CodeMemory memory_;
  /// Its pages are not touched until calls go that deep.
  std::unique_ptr<void*[]> return_stack_ =
      std::make_unique_for_overwrite<void*[]>(return_stack_slots);
  Gateway gateway_ = nullptr;
  std::vector<const void*> function_entries_;
  double float_result_ = 0;
};

}  // namespace

std::unique_ptr<vm::NativeTier> make_tier(vm::Engine& engine) {
  if (!__builtin_cpu_supports("sse4.1")) return nullptr;
  auto tier = std::make_unique<Tier>(engine);
  return tier->build_gateway() ? std::move(tier) : nullptr;
}

}  // namespace polyrun::jit
