// The frames of the active calls. They live in one array that grows, never on the thread's stack,
// so only the limits bound how deep a program may call.
//
// A frame is a run of slots: the Threaded of the call that made it, then its registers.
#pragma once

#include <cstdint>

#include "polyrun/vm/array.hpp"
#include "polyrun/vm/threaded.hpp"

namespace polyrun::vm {

inline const Threaded* caller_of(const Slot* frame) {
  return reinterpret_cast<const Threaded*>(frame[-1].integer);
}

inline void set_caller(Slot* frame, const Threaded* call) {
  frame[-1].integer = reinterpret_cast<std::intptr_t>(call);
}

/// Makes the frame for `call`, for which there must be room.
inline Slot* fill_frame(Slot* caller, const Threaded* call, const Routine& callee) {
  const Arguments& arguments = call->plan().arguments;
  const std::size_t count = arguments.registers.size();
  Slot* const frame = caller + call->b;
  set_caller(frame, call);
  for (std::size_t i = 0; i < count; ++i) frame[i] = caller[arguments.registers[i]];
  for (const Register reg : callee.owned_boxes) {
    if (reg >= count) {
      frame[reg].box = Box::null();
    } else if (arguments.is_moved(reg)) {
      caller[arguments.registers[reg]].box = Box::null();
    } else {
      Heap::retain(frame[reg].box);
    }
  }
  return frame;
}

inline void release_registers(Heap& heap, const Routine& routine, const Slot* frame) noexcept {
  for (const Register reg : routine.owned_boxes) heap.release(frame[reg].box);
}

/// Hands what `routine` returned, with its reference, to the caller's register.
inline void deliver_result(Heap& heap, const Routine& routine, Slot result, Slot* caller,
                           Register reg) noexcept {
  if (routine.result == Type::Box) {
    heap.store(caller[reg].box, result.box);
  } else if (routine.result) {
    caller[reg] = result;
  }
}

struct CallStack {
  // A running tier keeps these three in processor registers, and stores them before calling out.
  const Threaded* ip = nullptr;
  Slot* frame = nullptr;
  std::int64_t depth_left = 0;

  Slot* frames_end = nullptr;
  Array<Slot> frames;

  /// Makes the frame of the main function, and goes to its start.
  void start(Heap& heap, const Routine& main);
  /// Makes the call at `ip`, up to the callee's first instruction.
  void enter(Heap& heap, const Routine& callee);
  /// Ends the current call, whose registers have been released, and goes on after it.
  void leave(Heap& heap, const Routine& routine, Slot result) noexcept;
};

}  // namespace polyrun::vm
