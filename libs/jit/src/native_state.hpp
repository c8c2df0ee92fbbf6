// What native code shares with the C++ around it.
//
// Native code runs on a stack of its own, and makes no frames for the interpreter. Each place where
// it can stop has an exit point instead, which says how to make them after all. So does each call,
// since its caller must be rebuilt too.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <exception>
#include <unordered_map>
#include <vector>

#include "polyrun/vm/engine.hpp"
#include "register_allocation.hpp"

namespace polyrun::jit {

using vm::Box;
using vm::Slot;

/// A called function's native frame is this many times the size of the one that the interpreter
/// would make. One comparison of the stack pointer then shows that both would fit.
inline constexpr std::size_t frame_scale = 2;

/// With its return address.
constexpr std::size_t called_frame_bytes(const vm::Routine& routine) {
  return frame_scale * sizeof(Slot) * (std::size_t{routine.register_count} + 1);
}

/// The native code for one way into a function.
struct Unit {
  std::uint32_t function;
  /// The instruction at which it takes a frame over; nothing if native code calls it.
  std::optional<std::uint32_t> entry;
  /// Null if it could not be compiled.
  const void* code = nullptr;
  std::size_t frame_bytes = 0;
  /// The first instruction past those that it covers.
  std::uint32_t end = 0;
};

struct ExitPoint {
  enum class Reason : std::uint8_t {
    /// The interpreter is to deal with it.
    Unhandled,
    /// What `guard` guessed of a value was wrong.
    Refuted,
    /// The instruction calls a function that has no code yet.
    Uncompiled,
  };

  struct Value {
    vm::Register reg;
    /// Unset for a constant.
    std::optional<Location> location;
    Slot constant;
    /// A float that was held as an integer.
    bool is_narrowed;
  };

  Unit* unit;
  /// The unit's size when this was compiled.
  std::size_t frame_bytes;
  std::uint32_t instruction;
  std::vector<Value> values;
  Reason reason;
  std::uint32_t guard;
};

/// Plain data, which native code reaches by offset.
struct NativeState {
  vm::Engine* engine;
  /// The thread's own stack pointer, and that of native code when it last called out or exited.
  void* host_stack;
  Slot* native_stack;
  std::byte* stack_end;
  const std::byte* stack_limit;
  /// While a native runs: the size of the frame that called it.
  std::size_t calling_frame_bytes;
  /// Null if the unit returned.
  const ExitPoint* exit;
  /// By bank and number: at an exit all registers, and during a call to the runtime those in use.
  std::array<std::array<Slot, 32>, 2> registers;
  /// The frame of a slow path, or the arguments of a native.
  std::array<Slot, 16> operands;
};

/// All that one machine's native code refers to.
struct Tables {
  NativeState state = {};
  /// What was thrown under native code, which cannot be unwound through.
  std::exception_ptr failure;
  /// By function: the code to call, or null.
  std::vector<const void*> callable;
  /// By function: how deep its inlined calls go.
  std::vector<std::uint32_t> inlined_depths;
  std::deque<ExitPoint> exit_points;
  /// By return address.
  std::unordered_map<const void*, const ExitPoint*> call_sites;
  /// Instructions for slow paths, with their operands numbered as in NativeState::operands.
  std::deque<vm::Threaded> instructions;
  std::deque<vm::MemberAccess> member_accesses;
};

}  // namespace polyrun::jit
