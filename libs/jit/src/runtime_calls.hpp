// The C++ functions that native code calls. None throws: one that fails keeps the exception in
// Tables::failure and says so, and native code then exits.
#pragma once

#include "native_state.hpp"
#include "polyrun/vm/slow_paths.hpp"

namespace polyrun::jit::runtime_call {

// These return false if they fail.
bool slow_path(Tables& tables, vm::SlowPath path, const vm::Threaded& instruction) noexcept;
bool refuel(Tables& tables) noexcept;
/// From the operands, and with its result in the first of them.
bool call_native(Tables& tables, const vm::Threaded& instruction) noexcept;

/// Null if it fails.
vm::Record* allocate_record(Tables& tables, vm::Shape& shape) noexcept;

/// What `invoke` returns when there is nothing to call.
enum InvokeOutcome : std::uintptr_t { MustExit, WasData };
/// All of an Invoke but the call, if native code can make that call. The operands are the value,
/// its receiver, and the depth that would be left. Returns the callee's code, or an InvokeOutcome.
std::uintptr_t invoke(Tables& tables) noexcept;

// These cannot fail, and need so little stack that they run on that of native code.
void destroy(vm::Heap& heap, Box object) noexcept;
// Each is null if the texts are not short. `replace_by_join` lets go of `left` otherwise.
vm::Text* join(vm::Heap& heap, vm::Text& left, vm::Text& right) noexcept;
vm::Text* replace_by_join(vm::Heap& heap, vm::Text& left, vm::Text& right) noexcept;
vm::Text* repeat(vm::Heap& heap, vm::Text& piece, double count) noexcept;
/// Null unless `record` is a record that has the member.
const Box* find_member(vm::MemberCache& cache, Box record) noexcept;
double remainder(double dividend, double divisor) noexcept;

}  // namespace polyrun::jit::runtime_call
