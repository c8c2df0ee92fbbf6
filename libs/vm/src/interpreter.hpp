// The threaded interpreter: each handler ends by jumping straight to the next one's address.
//
// Besides storing its result, arithmetic leaves it in a processor register, the accumulator. When
// the next instruction wants that value as its left operand, it is threaded to a *chained* entry
// of its handler, just past the load. That takes the trip through memory out of every expression.
#pragma once

#include <array>

#include "polyrun/vm/slow_paths.hpp"

namespace polyrun::vm {

/// Handler addresses. Null where an opcode has no such form.
struct Handlers {
  struct Entries {
    const void* plain;
    const void* chained;
  };
  struct Forms {
    Entries forward;
    /// For jumps: pays a step if it is taken.
    Entries backward;
    /// For branches: pays a step, then tests. Stands for a jump back to a test.
    Entries looping;
    /// It leaves its result in the accumulator.
    bool accumulates;
    /// For a result in a borrowed register.
    const void* borrowing;
  };

  std::array<Forms, op_table.size()> ops;
  /// Hands the instruction to its entry in `slow_paths`.
  const void* slow_path;
  std::array<SlowPath, op_table.size()> slow_paths;
  /// By argument count, for callees without owned boxes.
  std::array<const void*, 5> quick_calls;
  /// For functions without owned boxes.
  const void* quick_return;
  const void* quick_return_nothing;
  const void* enter_native;

  Forms& operator[](Op op) { return ops[static_cast<std::size_t>(op)]; }
  const Forms& operator[](Op op) const { return ops[static_cast<std::size_t>(op)]; }
};

const Handlers& handlers();

/// Runs from CallStack::ip until Halt.
void interpret(Engine& engine);

}  // namespace polyrun::vm
