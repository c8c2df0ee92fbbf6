// Dynamic scope by shallow binding. Each name has one cell, which always holds its innermost value.
// A scope saves the cells that it binds, and puts their old values back when it ends.
#pragma once

#include <cstdint>
#include <vector>

#include "polyrun/vm/array.hpp"

namespace polyrun::vm {

struct SavedCell {
  Box* cell;
  Box value;
};

struct Cells {
  explicit Cells(std::size_t count) : values(count, Box::unbound()) {}

  void open_scope(Heap& heap) { scopes.push(heap, saved.size); }
  void close_scopes(Heap& heap, std::size_t count) noexcept;
  void save(Heap& heap, std::uint32_t key);
  /// Saves the cell and stores `value` in it.
  void bind(Heap& heap, std::uint32_t key, Box value);
  /// Saves the cell, unless an earlier call has done so for this scope, or no scope is open.
  void save_once(Heap& heap, std::uint32_t key);
  void clear(Heap& heap) noexcept;

  /// By key of the program. It never moves.
  std::vector<Box> values;
  Array<SavedCell> saved;
  /// The size of `saved` when each open scope began.
  Array<std::size_t> scopes;

 private:
  void restore(Heap& heap, std::size_t kept) noexcept;

  /// By key: where in `saved` it was last put by `save_once`.
  std::vector<std::size_t> last_saves_;
};

}  // namespace polyrun::vm
