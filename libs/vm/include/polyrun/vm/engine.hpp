// The parts of a Machine, as the interpreter and the native tier see them. Frontends use Machine.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "polyrun/vm/call_stack.hpp"
#include "polyrun/vm/cells.hpp"
#include "polyrun/vm/linked_program.hpp"
#include "polyrun/vm/machine.hpp"
#include "polyrun/vm/operand_stack.hpp"

namespace polyrun::vm {

class Tiering;

/// Nothing in it moves, so native code may hold addresses.
class Engine {
 public:
  /// Without a `shared_heap`, the engine makes a heap and definitions of its own.
  Engine(Machine& owner, Program compiled, Runtime& services, NativeTierFactory native_tier,
         Heap* shared_heap, std::vector<Definition*> shared_definitions);
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  ~Engine();

  void clear() noexcept;
  void restart();

  Machine& machine;
  Runtime& runtime;
  std::unique_ptr<Heap> own_heap;
  Heap& heap;
  LinkedProgram program;

  CallStack calls;
  OperandStack stack;
  Cells cells;
  std::vector<Array<std::uint8_t>> byte_lists;
  std::vector<Array<Box>> text_lists;

  /// Null when everything is interpreted.
  std::unique_ptr<Tiering> tiering;

 private:
  void free_arrays(std::size_t kept_bytes) noexcept;
};

}  // namespace polyrun::vm
