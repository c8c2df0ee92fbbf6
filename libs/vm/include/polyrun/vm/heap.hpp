// Makes texts, records and function values, and frees them by counting references, so that the
// memory limit sees exactly what is live. A record is only changed while it is being built, so
// there are no cycles.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <utility>

#include "polyrun/core/budget.hpp"
#include "polyrun/core/name_table.hpp"
#include "polyrun/vm/block_cache.hpp"
#include "polyrun/vm/objects.hpp"

namespace polyrun::vm {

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
  /// Frees an object whose last reference has gone.
  void destroy(Box box) noexcept;
  /// Hands the caller's reference to `value` over to `place`.
  void store(Box& place, Box value) noexcept { release(std::exchange(place, value)); }

  Box text(std::string_view bytes);
  /// Part of the program rather than of its data, and so not held against the memory limit.
  Box literal(std::string_view bytes);
  Box concatenate(Text& left, std::string_view right);
  /// Replaces the text in `place` by that text and `right`, in place if nobody else holds it.
  void append(Box& place, std::string_view right);
  Box repeat(std::string_view piece, std::uint64_t count);

  /// One byte repeated, for each length that a short text can have. Padding, indentation and bars
  /// are such texts, and they are constants: the heap's own reference keeps each from being freed.
  struct Run {
    Text header;
    std::array<char, Text::least_capacity> buffer;
  };
  using Runs = std::array<Run, Text::least_capacity + 1>;
  /// Null if there is no memory for them.
  Runs* runs_of(char byte) noexcept {
    Runs* const runs = runs_[static_cast<unsigned char>(byte)].get();
    return runs != nullptr ? runs : make_runs(byte);
  }

  // Quick ways for short texts, and for the trivial cases of any. Each gives null if it does not
  // apply.
  Text* try_join(Text& left, Text& right) noexcept;
  Text* try_repeat(Text& piece, double count) noexcept;

  Box record(std::uint32_t expected_size = 0);
  void set_member(Record& record, std::uint32_t key, Box value);
  /// The caller stores all its values before anything else can happen.
  Record& unfilled_record(Shape& shape) {
    const std::size_t size = Record::bytes_for(shape.capacity);
    return *new (allocate(size, size)) Record{{1}, &shape};
  }
  Box closure(Definition& definition, Box home);

  /// Records name their members by key. A heap's keys are its own, and not those of any program.
  std::uint32_t intern_key(std::string_view name) { return keys_.intern(name); }
  /// Valid until the next `intern_key`.
  std::string_view key_name(std::uint32_t key) const { return keys_[key]; }

  /// Raw memory that counts against the limit. `resize` takes a null `block` for a new one.
  void* resize(void* block, std::size_t old_size, std::size_t new_size);
  void free(void* block, std::size_t size) noexcept;

  ShapeTree& shapes() { return shapes_; }
  BlockCache& block_cache() { return cache_; }
  Budget& budget() const { return *budget_; }
  /// For SessionHeap. A machine always runs under the budget that it was made with.
  void set_budget(Budget& budget) { budget_ = &budget; }

 private:
  /// `cost` is what is charged for it.
  void* allocate(std::size_t size, std::size_t cost) {
    budget_->charge(cost);
    if (void* block = cache_.try_allocate(size)) [[likely]] {
      return block;
    }
    return allocate_afresh(size, cost);
  }
  void* allocate_afresh(std::size_t size, std::size_t cost);
  void deallocate(void* block, std::size_t size, std::size_t cost) noexcept;
  Text* new_owner(std::size_t size, std::size_t capacity, bool charged = true);
  Runs* make_runs(char byte) noexcept;
  Text* try_short_text(std::size_t size) noexcept;
  bool extend_buffer(const Text& text, std::string_view right);
  void add_to_table(Record& record, std::uint32_t key, Box value);
  void destroy_containers(Box box) noexcept;
  void destroy_text(Text* text) noexcept;

  Budget* budget_;
  NameTable keys_;
  ShapeTree shapes_;
  BlockCache cache_;
  /// By byte, made on first use.
  std::array<std::unique_ptr<Runs>, 256> runs_;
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
