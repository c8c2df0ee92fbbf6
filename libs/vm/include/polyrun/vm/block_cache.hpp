// Keeps a few freed small blocks for reuse, since most texts and records die young. Every block
// comes from malloc and can go back to it at any time, so the cache never pins more than it lists.
#pragma once

#include <array>
#include <cstddef>
#include <cstdlib>
#include <new>
#include <utility>

namespace polyrun::vm {

class BlockCache {
 public:
  BlockCache() = default;
  BlockCache(const BlockCache&) = delete;
  BlockCache& operator=(const BlockCache&) = delete;
  ~BlockCache() {
    for (Shelf& shelf : shelves_) {
      while (shelf.first != nullptr) std::free(std::exchange(shelf.first, shelf.first->next));
    }
  }

  /// How much `allocate(size)` really gives.
  static constexpr std::size_t rounded(std::size_t size) {
    return (size + granule - 1) & ~(granule - 1);
  }

  /// Null if there is no memory. `size` must not be 0.
  void* allocate(std::size_t size) noexcept {
    if (Shelf* shelf = shelf_for(size); shelf != nullptr && shelf->first != nullptr) {
      --shelf->count;
      return std::exchange(shelf->first, shelf->first->next);
    }
    return std::malloc(rounded(size));
  }

  void deallocate(void* block, std::size_t size) noexcept {
    Shelf* shelf = shelf_for(size);
    if (shelf == nullptr || shelf->count == most_on_a_shelf) return std::free(block);
    ++shelf->count;
    shelf->first = new (block) Unused{shelf->first};
  }

 private:
  static constexpr std::size_t granule = 32;
#ifdef POLYRUN_SANITIZED
  // Reuse would hide a use after free.
  static constexpr std::size_t most_on_a_shelf = 0;
#else
  static constexpr std::size_t most_on_a_shelf = 256;
#endif

  struct Unused {
    Unused* next;
  };
  struct Shelf {
    Unused* first = nullptr;
    std::size_t count = 0;
  };

  Shelf* shelf_for(std::size_t size) {
    const std::size_t index = (size - 1) / granule;
    return index < shelves_.size() ? &shelves_[index] : nullptr;
  }

  std::array<Shelf, 8> shelves_;
};

}  // namespace polyrun::vm
