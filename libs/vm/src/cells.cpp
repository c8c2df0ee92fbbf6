#include "polyrun/vm/cells.hpp"

namespace polyrun::vm {

void Cells::close_scopes(Heap& heap, std::size_t count) noexcept {
  if (count == 0 || count > scopes.size) return;
  scopes.size -= count;
  restore(heap, scopes.data[scopes.size]);
}

void Cells::save(Heap& heap, std::uint32_t key) {
  saved.push(heap, {&values[key], values[key]});
  Heap::retain(values[key]);
}

void Cells::bind(Heap& heap, std::uint32_t key, Box value) {
  // A module's functions mostly call one another, and find its members bound already.
  if (values[key].bits() == value.bits()) return;
  save(heap, key);
  heap.store(values[key], Heap::retain(value));
}

void Cells::save_once(Heap& heap, std::uint32_t key) {
  if (scopes.size == 0) return;
  last_saves_.resize(values.size());
  std::size_t& last = last_saves_[key];
  if (last >= scopes.back() && last < saved.size && saved.data[last].cell == &values[key]) return;
  last = saved.size;
  save(heap, key);
}

void Cells::clear(Heap& heap) noexcept {
  restore(heap, 0);
  scopes.size = 0;
  for (Box& value : values) heap.store(value, Box::unbound());
}

void Cells::restore(Heap& heap, std::size_t kept) noexcept {
  while (saved.size > kept) {
    const SavedCell& last = saved.data[--saved.size];
    heap.store(*last.cell, last.value);
  }
}

}  // namespace polyrun::vm
