// The slow paths are written in a file for each family of opcodes. Each gives null for the others.
#pragma once

#include "polyrun/vm/slow_paths.hpp"

/// Begins a slow path, in whose body `engine`, `frame` and `in` are its parameters.
#define POLYRUN_SLOW_PATH                                             \
  []([[maybe_unused]] Engine & engine, [[maybe_unused]] Slot * frame, \
     [[maybe_unused]] const Threaded& in)

namespace polyrun::vm {

SlowPath integer_slow_path(Op op);
SlowPath list_slow_path(Op op);
SlowPath value_slow_path(Op op);
SlowPath stack_slow_path(Op op);
SlowPath cell_slow_path(Op op);
SlowPath record_slow_path(Op op);

/// Puts a value, and its reference, in the instruction's result.
inline void give(Engine& engine, Slot* frame, const Threaded& in, Box value) {
  engine.heap.store(frame[in.a].box, value);
}

/// The same for a value that something else holds.
inline void lend(Engine& engine, Box& place, bool is_borrowed, Box value) {
  if (is_borrowed) {
    place = value;
  } else {
    engine.heap.store(place, Heap::retain(value));
  }
}

inline void lend(Engine& engine, Slot* frame, const Threaded& in, Box value) {
  lend(engine, frame[in.a].box, in.borrows, value);
}

/// What `ImportMember` gives for a member of `from`.
Box imported(Heap& heap, Box value, Box from);

}  // namespace polyrun::vm
