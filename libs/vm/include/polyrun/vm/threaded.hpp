// Bytecode in the form the interpreter runs: one Threaded for each Instruction, holding the address
// of its handler and operands that need no further look-up. All functions share one array, so the
// address of a Threaded names an instruction of the whole program.
//
// A frame is a run of slots: the Threaded of the call that made it, then its registers.
#pragma once

#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

#include "polyrun/vm/bytecode_names.hpp"
#include "polyrun/vm/heap.hpp"

namespace polyrun::vm {

/// As in the Instruction, but: a jump's `a` is a distance in bytes; a call's `b` is the distance in
/// slots to the callee's frame; and a constant or a pointer, if one is needed, fills `c` and `op`.
struct Threaded {
  const void* handler;
  /// Aligned so that the layout is the same where a pointer has 32 bits.
  alignas(8) std::uint32_t a;
  std::uint32_t b;
  std::uint32_t c;
  Op op;

  std::array<std::uint32_t, 3> operands() const { return {a, b, c}; }

  template <typename T>
  T payload() const {
    static_assert(sizeof(T[1]) <= 8);
    T value;
    std::memcpy(&value, reinterpret_cast<const char*>(this) + payload_offset, sizeof(T[1]));
    return value;
  }
  template <typename T>
  void set_payload(T value) {
    static_assert(sizeof(T[1]) <= 8);
    std::memcpy(reinterpret_cast<char*>(this) + payload_offset, &value, sizeof(T[1]));
  }

  static constexpr std::size_t payload_offset = 16;
};

static_assert(sizeof(Threaded) == Threaded::payload_offset + 8);

/// What calls need to know of a function.
struct Routine {
  Threaded* entry;
  std::uint32_t register_count;
  std::optional<Type> result;
  /// Its owned_boxes: cleared or retained on entry, and released on return.
  std::vector<Register> box_registers;
};

struct CallPlan {
  const Threaded* entry;
  /// The slots from the caller's frame to the end of the callee's.
  std::uint32_t reach;
  std::uint32_t callee;
  /// The first of `arguments` again, one load closer.
  std::array<Register, 4> leading;
  std::span<const Register> arguments;
};

inline const Threaded* caller_of(const Slot* frame) {
  return reinterpret_cast<const Threaded*>(frame[-1].integer);
}

inline void set_caller(Slot* frame, const Threaded* call) {
  frame[-1].integer = reinterpret_cast<std::intptr_t>(call);
}

/// Makes the frame for `call`, for which there must be room.
inline Slot* fill_frame(Slot* caller, const Threaded* call, const Routine& callee,
                        std::span<const Register> arguments) {
  Slot* const frame = caller + call->b;
  set_caller(frame, call);
  for (std::size_t i = 0; i < arguments.size(); ++i) frame[i] = caller[arguments[i]];
  for (const Register reg : callee.box_registers) {
    frame[reg].box = reg < arguments.size() ? Heap::retain(frame[reg].box) : Box::null();
  }
  return frame;
}

}  // namespace polyrun::vm
