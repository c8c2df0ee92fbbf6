// Keeps freed small blocks for reuse, since most texts and records die young. Every block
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

  /// How large a block for `size` bytes really is.
  static constexpr std::size_t rounded(std::size_t size) {
    return (size + granule - 1) & ~(granule - 1);
  }

  struct Unused {
    Unused* next;
  };
  /// The unused blocks of one size. The last to be freed is the first to be used again.
  struct Shelf {
    Unused* first = nullptr;
    /// The bytes that it may yet take.
    std::size_t room = bytes_on_a_shelf;
  };

  /// Null for a size that is not kept. `size` must not be 0.
  Shelf* shelf_for(std::size_t size) {
    const std::size_t index = (size - 1) / granule;
    return index < shelves_.size() ? &shelves_[index] : nullptr;
  }

  /// Null if no such block is kept. Any other comes from `malloc(rounded(size))`.
  void* try_allocate(std::size_t size) noexcept {
    Shelf* shelf = shelf_for(size);
    if (shelf == nullptr || shelf->first == nullptr) return nullptr;
    shelf->room += rounded(size);
    return std::exchange(shelf->first, shelf->first->next);
  }

  void deallocate(void* block, std::size_t size) noexcept {
    Shelf* shelf = shelf_for(size);
    if (shelf == nullptr || shelf->room < rounded(size)) return std::free(block);
    shelf->room -= rounded(size);
    shelf->first = new (block) Unused{shelf->first};
  }

 private:
  static constexpr std::size_t granule = 16;
#ifdef POLYRUN_SANITIZED
  // Reuse would hide a use after free.
  static constexpr std::size_t bytes_on_a_shelf = 0;
#else
  static constexpr std::size_t bytes_on_a_shelf = std::size_t{2} << 20;
#endif

  std::array<Shelf, 17> shelves_;
};

}  // namespace polyrun::vm
