// Where native code finds the parts of the VM's arrays, boxes and objects.
#pragma once

#include "conventions.hpp"

namespace polyrun::jit {

using AnyArray = vm::Array<vm::Box>;
inline constexpr int data_offset = offsetof(AnyArray, data);
inline constexpr int size_offset = offsetof(AnyArray, size);
inline constexpr int capacity_offset = offsetof(AnyArray, capacity);
inline constexpr int tag_bits = 64 - vm::Box::tag_shift;

/// Objects have a base class, which rules out offsetof.
template <typename Object, typename Field>
int offset_of(Field Object::*field) {
  const Object sample{};
  return static_cast<int>(reinterpret_cast<const char*>(&(sample.*field)) -
                          reinterpret_cast<const char*>(&sample));
}

constexpr std::uint64_t first_bits_of(vm::Box::Tag tag) {
  return static_cast<std::uint64_t>(tag) << vm::Box::tag_shift;
}

inline void strip_tag(x86::Assembler& as, x86::Gp box) {
  as.shl(box, tag_bits);
  as.shr(box, tag_bits);
}

}  // namespace polyrun::jit
