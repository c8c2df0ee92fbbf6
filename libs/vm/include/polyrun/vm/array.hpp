// A growable array whose memory counts against the limit. Unlike std::vector it has a layout that
// native code may rely on, and it asks the budget before it allocates.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>

#include "polyrun/core/stop.hpp"
#include "polyrun/vm/heap.hpp"

namespace polyrun::vm {

/// Its owner calls `free`; a destructor would need every array to carry the heap.
template <typename T>
struct Array {
  static_assert(std::is_trivially_copyable_v<T>);

  T* data = nullptr;
  std::size_t size = 0;
  std::size_t capacity = 0;

  std::span<T> items() const { return {data, size}; }
  T& back() const { return data[size - 1]; }

  void push(Heap& heap, T item) {
    make_room(heap, size + 1);
    data[size++] = item;
  }

  void make_room(Heap& heap, std::uint64_t wanted) {
    if (wanted > capacity) grow(heap, wanted);
  }

  void free(Heap& heap) noexcept {
    heap.free(data, capacity * sizeof(T));
    *this = {};
  }

 private:
  [[gnu::noinline]] void grow(Heap& heap, std::uint64_t wanted) {
    const auto affordable = static_cast<std::size_t>(heap.budget().memory_left() / sizeof(T));
    if (wanted - capacity > affordable) throw Stop(StopCause::Memory);
    // Spare room never takes more than a quarter of what the program has left.
    const std::size_t spare = std::min(std::max<std::size_t>(capacity, 8), affordable / 4);
    const std::size_t grown = std::max(static_cast<std::size_t>(wanted), capacity + spare);
    data = static_cast<T*>(heap.resize(data, capacity * sizeof(T), grown * sizeof(T)));
    capacity = grown;
  }
};

}  // namespace polyrun::vm
