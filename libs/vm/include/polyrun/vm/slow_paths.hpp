// A slow path is the whole meaning of an instruction that touches the heap or can fault. Both tiers
// have fast paths that either finish or change nothing, and come here whenever one does not apply.
// Neither builds an error of its own, which is why they cannot disagree about one.
#pragma once

#include <span>

#include "polyrun/vm/engine.hpp"

namespace polyrun::vm {

/// Carries out `instruction` on the registers in `frame`. If it throws, they are as they were.
using SlowPath = void (*)(Engine& engine, Slot* frame, const Threaded& instruction);

/// Null for jumps, calls, returns, and arithmetic that cannot fail.
SlowPath slow_path(Op op);

/// For each instruction whose payload is a MemberAccess.
void access_member(Engine& engine, Slot* frame, const Threaded& instruction);

/// The result is a valid box if it is a float.
Slot call_native(Engine& engine, const Native& native, std::span<const Slot> arguments);

/// All of an Invoke but the call. Returns the function to call, if `value` is one.
std::optional<std::uint32_t> prepare_invoke(Engine& engine, Box value, Box receiver);

}  // namespace polyrun::vm
