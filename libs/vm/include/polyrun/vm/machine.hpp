// Runs one program, once. After the run, however it ended, the machine still holds its registers,
// lists and call chain, so that the frontend can word an error and collect the variables.
#pragma once

#include <cstdint>
#include <memory>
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

/// Makes the compiler of native code for one run. Null, or returning null, leaves it interpreted.
using NativeTierFactory = std::unique_ptr<NativeTier> (*)(Engine& engine);

class Machine {
 public:
  /// Verifies the program; malformed bytecode is a std::logic_error.
  Machine(Program program, Runtime& runtime, NativeTierFactory native_tier);
  Machine(const Machine&) = delete;
  Machine& operator=(const Machine&) = delete;
  ~Machine();

  /// Returns at Halt. Throws Fault, Stop, or whatever a native threw.
  void run();

  /// The site of the instruction that threw, or that called the native now running.
  Site site() const;
  /// The sites of the calls that are active there, outermost first.
  std::vector<Site> call_sites() const;

  Runtime& runtime() const;
  const Program& program() const;
  Heap& heap() const;

  // The program's state, to fill before the run and read during or after it. Each box in it holds
  // a reference. A native may read the main function's registers only if they are observed.
  Slot& main_register(Register reg) const;
  Array<std::uint8_t>& byte_list(std::uint32_t list) const;
  Array<Box>& text_list(std::uint32_t list) const;
  Array<Box>& stack() const;
  Box& cell(std::uint32_t key) const;

  /// The key for a member's name, which the program need not have mentioned.
  std::uint32_t intern_key(std::string_view name);
  /// What Print would write, cut short once it passes `max_size` bytes.
  std::string preview(Box value, std::size_t max_size) const;

 private:
  std::unique_ptr<Engine> engine_;
};

}  // namespace polyrun::vm
