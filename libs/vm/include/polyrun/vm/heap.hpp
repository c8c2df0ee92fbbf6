// Texts, records and function values, freed by counting references, so that the memory limit sees
// exactly what is live. A record is only changed while it is being built, so there are no cycles.
//
// Texts that extend one another share a buffer: appending to the longest of them writes into spare
// room at its end, and the shorter ones never notice. Building a text piece by piece is therefore
// linear however many variables, stacks or records also hold it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>

#include "polyrun/core/budget.hpp"
#include "polyrun/core/name_table.hpp"
#include "polyrun/vm/block_cache.hpp"
#include "polyrun/vm/bytecode_names.hpp"

namespace polyrun::vm {

struct Object {
  std::uint64_t references;
};

struct Text : Object {
  std::size_t size;
  /// The text whose buffer holds the bytes, right after its header: this one, or one it extends.
  Text* owner;
  // These three are meaningful in an owner only.
  std::size_t used;
  std::size_t capacity;
  bool charged;

  char* bytes() const { return reinterpret_cast<char*>(owner + 1); }
  std::string_view view() const { return {bytes(), size}; }
};

// Native code reads a text's first word without looking at its size. There is no native code where
// pointers have 32 bits.
static_assert(sizeof(void*) < 8 ||
              BlockCache::rounded(sizeof(Text)) >= sizeof(Text) + sizeof(std::uint64_t));

struct Record : Object {
  struct Entry {
    std::uint32_t key;
    Box value;
  };

  /// Up to this many members, looking at each beats hashing, and there is no index.
  static constexpr std::uint32_t most_unindexed = 8;

  /// In order of first definition. They follow the record itself, until they outgrow that room.
  Entry* entries;
  std::uint32_t size;
  std::uint32_t capacity;
  /// For large records: `2 * capacity` open-addressed positions in `entries`, each plus one.
  std::uint32_t* index;
  /// Links records that wait to be freed, which makes freeing a loop rather than a recursion.
  Record* next_dead;
  /// The bytes of the record and the room after it.
  std::size_t block_size;

  std::span<const Entry> members() const { return {entries, size}; }
  /// Null if there is none.
  Entry* find(std::uint32_t key) const;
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
  /// The record whose members it sees, or null.
  Box home;
};

/// Whatever returns a Box gives the caller one reference to it. Whatever takes one borrows it.
class Heap {
 public:
  explicit Heap(Budget& budget) : budget_(&budget) {}

  static Box retain(Box box) {
    if (box.is_object()) ++box.as_object()->references;
    return box;
  }
  void release(Box box) noexcept {
    if (box.is_object() && --box.as_object()->references == 0) destroy(box);
  }
  /// Hands the caller's reference to `value` over to `place`.
  void store(Box& place, Box value) noexcept { release(std::exchange(place, value)); }

  Box text(std::string_view bytes);
  /// Part of the program rather than of its data, and so not held against the memory limit.
  Box literal(std::string_view bytes);
  Box concatenate(Text& left, std::string_view right);
  /// Replaces the text in `place` by that text and `right`, in place if nobody else holds it.
  void append(Box& place, std::string_view right);
  Box repeat(std::string_view piece, std::uint64_t count);

  Box record(std::uint32_t expected_size = 0);
  /// Returns the member's position.
  std::uint32_t set_member(Record& record, std::uint32_t key, Box value);
  Box closure(Definition& definition, Box home);

  /// Records name their members by key. A heap's keys are its own, and not those of any program.
  std::uint32_t intern_key(std::string_view name) { return keys_.intern(name); }
  /// Valid until the next `intern_key`.
  std::string_view key_name(std::uint32_t key) const { return keys_[key]; }

  /// Raw memory that counts against the limit. `resize` takes a null `block` for a new one.
  void* resize(void* block, std::size_t old_size, std::size_t new_size);
  void free(void* block, std::size_t size) noexcept;

  Budget& budget() const { return *budget_; }
  /// For SessionHeap. A machine always runs under the budget that it was made with.
  void set_budget(Budget& budget) { budget_ = &budget; }

 private:
  /// `cost` is what is charged for it.
  void* allocate(std::size_t size, std::size_t cost);
  void deallocate(void* block, std::size_t size, std::size_t cost) noexcept;
  Text* new_owner(std::size_t size, std::size_t capacity, bool charged = true);
  bool extend_buffer(const Text& text, std::string_view right);
  void grow(Record& record);
  void free_table(const Record& record) noexcept;
  void destroy_containers(Box box) noexcept;
  void destroy(Box box) noexcept;
  void destroy_text(Text* text) noexcept;

  Budget* budget_;
  NameTable keys_;
  BlockCache cache_;
};

/// Holds one reference until the end of a scope.
class Owned {
 public:
  Owned(Heap& heap, Box box) : heap_(&heap), box_(box) {}
  Owned(Owned&& other) noexcept : heap_(other.heap_), box_(other.give()) {}
  Owned& operator=(Owned&&) = delete;
  ~Owned() { heap_->release(box_); }

  Box& get() { return box_; }
  Box get() const { return box_; }
  /// Passes the reference on to the caller.
  Box give() { return std::exchange(box_, Box::null()); }

 private:
  Heap* heap_;
  Box box_;
};

}  // namespace polyrun::vm
