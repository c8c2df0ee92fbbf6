// A value of any type in eight bytes. A number is simply its own bits, and every other type hides
// in NaN patterns that arithmetic never produces. So a register proven to hold a number is already
// a valid Box: passing it to general code costs nothing.
#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>

// What a box may point to is the virtual machine's business.
namespace polyrun::vm {
struct Object;
struct Text;
struct Record;
struct Closure;
}  // namespace polyrun::vm

namespace polyrun::bytecode {

/// Does not own what it points to; see Heap.
class Box {
 public:
  /// The top 16 bits. Anything below `Unbound` is a number; from `Text` up it is a counted object.
  enum class Tag : std::uint16_t { Unbound = 0xFFF9, Null, Boolean, Text, Record, Closure };
  static constexpr int tag_shift = 48;

  Box() = default;

  static constexpr Box unbound() { return {Tag::Unbound, 0}; }
  static constexpr Box null() { return {Tag::Null, 0}; }
  static constexpr Box boolean(bool value) { return {Tag::Boolean, value ? 1U : 0U}; }
  static constexpr Box number(double value) { return Box(std::bit_cast<std::uint64_t>(value)); }
  /// For a number from outside, whose NaN could carry any bits.
  static Box foreign_number(double value) {
    return number(std::isnan(value) ? std::numeric_limits<double>::quiet_NaN() : value);
  }
  static Box of(vm::Text* text) { return {Tag::Text, reinterpret_cast<std::uintptr_t>(text)}; }
  static Box of(vm::Record* record) {
    return {Tag::Record, reinterpret_cast<std::uintptr_t>(record)};
  }
  static Box of(vm::Closure* closure) {
    return {Tag::Closure, reinterpret_cast<std::uintptr_t>(closure)};
  }

  constexpr std::uint64_t bits() const { return bits_; }
  bool is_number() const { return bits_ < Box(Tag::Unbound, 0).bits_; }
  bool is_object() const { return bits_ >= Box(Tag::Text, 0).bits_; }
  bool is(Tag tag) const { return bits_ >> tag_shift == static_cast<std::uint64_t>(tag); }
  bool has_tag_of(Box other) const { return (bits_ ^ other.bits_) >> tag_shift == 0; }

  double as_number() const { return std::bit_cast<double>(bits_); }
  bool as_boolean() const { return (bits_ & 1) != 0; }
  vm::Object* as_object() const { return pointer<vm::Object>(); }
  vm::Text* as_text() const { return pointer<vm::Text>(); }
  vm::Record* as_record() const { return pointer<vm::Record>(); }
  vm::Closure* as_closure() const { return pointer<vm::Closure>(); }

 private:
  explicit constexpr Box(std::uint64_t bits) : bits_(bits) {}
  constexpr Box(Tag tag, std::uint64_t payload)
      : bits_(static_cast<std::uint64_t>(tag) << tag_shift | payload) {}

  template <typename T>
  T* pointer() const {
    return reinterpret_cast<T*>(bits_ & ((std::uint64_t{1} << tag_shift) - 1));
  }

  std::uint64_t bits_;
};

/// A register. Its static type says which member is in use, and a `number` may be read as a `box`.
union Slot {
  std::int64_t integer;
  double number;
  Box box;
};

static_assert(sizeof(Slot) == 8);

}  // namespace polyrun::bytecode
