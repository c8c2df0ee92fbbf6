// The seam between the interpreter and a compiler of native code.
//
// Native code takes a frame over at the start of a function or of a loop. Whenever it meets what it
// does not handle, it rebuilds the interpreter's frames as they would have been, and exits.
#pragma once

#include <cstdint>
#include <vector>

#include "polyrun/vm/threaded.hpp"

namespace polyrun::vm {

class Engine;

/// Why native code handed control back. The engine's CallStack says where.
enum class NativeExit : std::uint8_t {
  /// The interpreter must run that instruction itself, even if it is an entry.
  Interpret,
  /// It has returned, or reached the end of what it covers. Other native code may take over there.
  Continue,
};

class NativeTier {
 public:
  virtual ~NativeTier() = default;

  /// Runs from CallStack::ip, after compiling whatever that needs. Throws what the program throws.
  virtual NativeExit run() = 0;
  /// While a native runs: adds the calls that native code has made and that have no frames yet,
  /// innermost first.
  virtual void list_calls(std::vector<const Threaded*>& calls) const = 0;
};

/// Has the interpreter hand over to native code whenever it gets to that instruction. Native code
/// may exit only into a function that has such an entry.
void add_native_entry(Engine& engine, std::uint32_t function, std::uint32_t instruction);

}  // namespace polyrun::vm
