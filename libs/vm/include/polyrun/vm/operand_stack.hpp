// The stack of a stack language, for the values that its compiler could not put in registers. It
// has nested levels, and popping an empty level takes from those below.
#pragma once

#include <algorithm>

#include "polyrun/vm/array.hpp"
#include "polyrun/vm/fault.hpp"

namespace polyrun::vm {

struct OperandStack {
  Array<Box> values;
  /// Where the top level begins. Popping below it lowers it.
  std::size_t floor = 0;
  Array<std::size_t> outer_floors;

  void push(Heap& heap, Box value) {
    values.push(heap, value);
    Heap::retain(value);
  }

  /// Gives the caller the value's reference.
  Box pop() {
    if (values.size == 0) throw Fault(FaultKind::StackUnderflow);
    floor = std::min(floor, --values.size);
    return values.data[values.size];
  }

  void open_level(Heap& heap) {
    outer_floors.push(heap, floor);
    floor = values.size;
  }

  void close_level(Heap& heap) noexcept {
    while (values.size > floor) heap.release(values.data[--values.size]);
    if (outer_floors.size != 0) floor = std::min(floor, outer_floors.data[--outer_floors.size]);
  }

  void clear(Heap& heap) noexcept {
    floor = outer_floors.size = 0;
    close_level(heap);
  }
};

}  // namespace polyrun::vm
