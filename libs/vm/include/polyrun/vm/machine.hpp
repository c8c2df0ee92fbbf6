// Runs one program. After the run, however it ended, the machine still holds its registers, lists
// and call chain, so that the frontend can word an error and collect the variables.
//
// A machine may run its program many times, and keeps its native code in between:
//
//   machine.restart();  (fill the cells)  machine.run();  (read the results)  machine.clear();
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "polyrun/core/runtime.hpp"
#include "polyrun/vm/array.hpp"
#include "polyrun/vm/bytecode_names.hpp"
#include "polyrun/vm/fault.hpp"
#include "polyrun/vm/heap.hpp"

namespace polyrun::vm {

class Engine;
class NativeTier;

/// Makes the compiler of native code for one machine. Null, or returning null, leaves it
/// interpreted.
using NativeTierFactory = std::unique_ptr<NativeTier> (*)(Engine& engine);

class Machine {
 public:
  /// Verifies the program; malformed bytecode is a std::logic_error.
  Machine(Program program, Runtime& runtime, NativeTierFactory native_tier);
  /// The same on a heap that outlives the machine, so that values can pass from one program to the
  /// next. `definitions` says, for each of Program::callables, what its function values stand for.
  /// It may be null for one that the program never loads.
  Machine(Program program, Runtime& runtime, NativeTierFactory native_tier, Heap& heap,
          std::vector<Definition*> definitions);
  Machine(const Machine&) = delete;
  Machine& operator=(const Machine&) = delete;
  ~Machine();

  /// Returns at Halt. Throws Fault, Stop, or whatever a native threw.
  void run();
  /// Lets go of every value that the last run left, and of any large stack that it grew.
  void clear() noexcept;
  /// Makes the machine as it was when new, under the limits that apply now. Throws Stop.
  void restart();

  /// The site of the instruction that threw, or that called the native now running.
  Site site() const;
  /// The sites of the calls that are active there, outermost first.
  std::vector<Site> call_sites() const;

  Runtime& runtime() const;
  const Program& program() const;
  Heap& heap() const;

  // The program's state, to fill before the run and read during or after it. Each box in it holds
  // a reference. Of the main function's registers, only those that are observed can be reached.
  Slot& main_register(Register reg) const;
  Array<std::uint8_t>& byte_list(std::uint32_t list) const;
  Array<Box>& text_list(std::uint32_t list) const;
  Array<Box>& stack() const;
  /// How many of the stack's values belong to its top level.
  std::size_t stack_level_size() const;
  /// `key` is an index into Program::keys.
  Box& cell(std::uint32_t key) const;

  /// What Print would write, cut short once it passes `max_size` bytes.
  std::string preview(Box value, std::size_t max_size) const;

 private:
  std::unique_ptr<Engine> engine_;
};

}  // namespace polyrun::vm
