#include "call_outs.hpp"

namespace polyrun::jit::call_out {

namespace {

template <typename Action>
bool guarded(vm::Engine& engine, Action action) noexcept {
  try {
    action();
    return true;
  } catch (...) {
    engine.failure = std::current_exception();
    return false;
  }
}

bool begin(vm::Engine& engine, vm::Op op) noexcept {
  return guarded(engine, [&] {
    const vm::Routine* callee = engine.begin_call(op);
    engine.state.result.integer = callee == nullptr ? -1 : callee - engine.routines.data();
  });
}

}  // namespace

bool execute(vm::Engine& engine, vm::Engine::GeneralForm form) noexcept {
  return guarded(engine, [&] { form(engine); });
}

bool refuel(vm::Engine& engine) noexcept {
  return guarded(engine, [&] { engine.runtime.budget.refuel(); });
}

bool begin_call(vm::Engine& engine) noexcept {
  return begin(engine, vm::Op::Call);
}

bool begin_invoke(vm::Engine& engine) noexcept {
  return begin(engine, vm::Op::Invoke);
}

bool release_frame(vm::Engine& engine) noexcept {
  engine.release_registers(*engine.state.ip->payload<const vm::Routine*>(), engine.state.frame);
  return true;
}

bool release_result(vm::Engine& engine) noexcept {
  engine.heap.release(engine.state.result.box);
  return true;
}

bool remainder(vm::Engine& engine, double dividend, double divisor) noexcept {
  engine.state.result.number = vm::exact_remainder(dividend, divisor);
  return true;
}

}  // namespace polyrun::jit::call_out
