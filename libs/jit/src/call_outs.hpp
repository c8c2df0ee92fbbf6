// What native code calls when it needs the VM. Each works on State::ip and State::frame. An
// exception cannot pass through native code, so each catches it into Engine::failure and says
// false.
#pragma once

#include "polyrun/vm/engine.hpp"

namespace polyrun::jit::call_out {

bool execute(vm::Engine& engine, vm::Engine::GeneralForm form) noexcept;
/// Pays for the step that took the fuel below zero.
bool refuel(vm::Engine& engine) noexcept;
/// Each leaves the callee's index in State::result, or -1 if nothing was called.
bool begin_call(vm::Engine& engine) noexcept;
bool begin_invoke(vm::Engine& engine) noexcept;
/// For a Return.
bool release_frame(vm::Engine& engine) noexcept;
bool release_result(vm::Engine& engine) noexcept;
/// Leaves it in State::result.
bool remainder(vm::Engine& engine, double dividend, double divisor) noexcept;

}  // namespace polyrun::jit::call_out
