// What a box can point to: texts, records and function values. Heap makes and frees them.
//
// Texts that extend one another share a buffer: appending to the longest of them writes into spare
// room at its end, and the shorter ones never notice. Building a text piece by piece is therefore
// linear however many variables, stacks or records also hold it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "polyrun/vm/shape.hpp"

namespace polyrun::vm {

struct Object {
  std::uint64_t references;
};

struct Text : Object {
  /// This much of any buffer may be read, whatever the size of its text.
  static constexpr std::size_t least_capacity = 16;

  std::size_t size;
  /// The text whose buffer holds the bytes, right after its header: this one, or one it extends.
  Text* owner;
  // These three are meaningful in an owner only.
  std::size_t used;
  std::size_t capacity;
  bool charged;

  /// Whether it has a buffer to itself, in which a short text can be copied whole to its end.
  bool has_room_for_short_text() const {
    return references == 1 && owner == this && used == size && size + least_capacity <= capacity;
  }
  char* bytes() const { return reinterpret_cast<char*>(owner + 1); }
  std::string_view view() const { return {bytes(), size}; }
};

struct Record : Object {
  struct Member {
    std::uint32_t key;
    Box value;
  };

  /// The members in order of first definition. It is its own iterator.
  struct Members {
    const Record* record;
    std::size_t next = 0;

    std::size_t size() const { return record->size(); }
    Member operator[](std::size_t index) const {
      return {record->shape->keys[index], record->values()[index]};
    }
    Members begin() const { return *this; }
    Members end() const { return {record, size()}; }
    Member operator*() const { return (*this)[next]; }
    void operator++() { ++next; }
    bool operator==(const Members&) const = default;
  };

  Shape* shape;

  static constexpr std::size_t bytes_for(std::size_t capacity) {
    return sizeof(Record) + capacity * sizeof(Box);
  }
  /// Where the values are unless the shape is a table.
  Box* inline_values() const { return reinterpret_cast<Box*>(const_cast<Record*>(this + 1)); }
  Box* values() const { return shape->is_table ? shape->values.data() : inline_values(); }
  std::size_t size() const { return shape->keys.size(); }
  Members members() const { return {this}; }
  /// Null if there is none.
  Box* find(std::uint32_t key) const {
    const std::optional<std::uint32_t> position = shape->position_of(key);
    return position ? values() + *position : nullptr;
  }
};

/// The code that a function value stands for, whichever programs it is compiled into. Function
/// values are equal if they share one. It must outlive them.
struct Definition {
  /// Its name, as a key of the heap.
  std::uint32_t key = 0;
  /// How many function values stand for it now.
  std::uint64_t closure_count = 0;
};

struct Closure : Object {
  Definition* definition;
  /// The record whose members it sees, or null. Without one it is a constant, and is not charged.
  Box home;
};

/// An inline cache: where one instruction last found its member.
struct MemberCache {
  /// Never a table.
  const Shape* shape = nullptr;
  std::uint32_t position = 0;
  /// As the heap knows it.
  std::uint32_t key = 0;

  /// Null unless `value` is a record of the shape last seen.
  Box* try_find(Box value) const {
    if (!value.is(Box::Tag::Record) || value.as_record()->shape != shape) return nullptr;
    return value.as_record()->inline_values() + position;
  }
  /// Null unless `value` is a record that has the member.
  Box* find(Box value) {
    if (!value.is(Box::Tag::Record)) return nullptr;
    const Record& record = *value.as_record();
    if (position >= record.size() || record.shape->keys[position] != key) {
      const std::optional<std::uint32_t> found = record.shape->position_of(key);
      if (!found) return nullptr;
      position = *found;
    }
    shape = record.shape->is_table ? nullptr : record.shape;
    return record.values() + position;
  }
};

}  // namespace polyrun::vm
