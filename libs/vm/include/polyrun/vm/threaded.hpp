// Bytecode in the form the interpreter runs: one Threaded for each Instruction, holding the address
// of its handler and operands that need no further look-up. All functions share one array, so the
// address of a Threaded names an instruction of the whole program.
#pragma once

#include <cstdint>
#include <cstring>
#include <span>
#include <utility>
#include <vector>

#include "polyrun/vm/bytecode_names.hpp"
#include "polyrun/vm/heap.hpp"

namespace polyrun::vm {

struct CallPlan;

/// As in the Instruction, but: a jump's `a` is a distance in bytes; a call's `b` is the distance in
/// slots to the callee's frame; and a constant or a pointer, if one is needed, is a payload that
/// takes the place of `c` and all that follows it.
struct Threaded {
  const void* handler;
  /// Aligned so that the layout is the same where a pointer has 32 bits.
  alignas(8) std::uint32_t a;
  std::uint32_t b;
  std::uint32_t c;
  Op op;
  /// Its result goes in a borrowed register.
  bool borrows;

  /// For a Call or an Invoke.
  const CallPlan& plan() const { return *payload<const CallPlan*>(); }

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
  /// Cleared or given a reference on entry, and released on return.
  std::vector<Register> owned_boxes;
};

struct CallPlan {
  const Threaded* entry;
  /// The slots from the caller's frame to the end of the callee's.
  std::uint32_t reach;
  /// More than 1 for a call that was made inside inlined ones.
  std::uint32_t depth;
  /// The first of `arguments` again, one load closer. An Invoke has its receiver here.
  std::array<Register, 4> leading;
  /// Null for an Invoke.
  const Routine* callee;
  Arguments arguments;
};

struct NativePlan {
  const Native* native;
  std::span<const Register> arguments;
};

/// For GetMember, GetMemberFloat, MemberOrCell and SetMember.
struct MemberAccess {
  MemberCache cache;
  /// The key as the program knows it.
  std::uint32_t cell;
  Op op;
  bool borrows;
};

struct RecordPlan {
  Shape* shape;
  Arguments values;
};

inline void fill_record(Record& record, Slot* frame, const Arguments& values) {
  for (std::size_t i = 0; i < values.registers.size(); ++i) {
    Box& source = frame[values.registers[i]].box;
    record.inline_values()[i] =
        values.is_moved(i) ? std::exchange(source, Box::null()) : Heap::retain(source);
  }
}

}  // namespace polyrun::vm
