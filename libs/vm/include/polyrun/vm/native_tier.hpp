// The seam between the interpreter and a compiler of native code.
//
// Both tiers use the same frames, so control can pass either way between any two instructions.
// Native code handles the common case and has the Engine do the rest; it never builds an error of
// its own, which is why the tiers cannot disagree about one.
#pragma once

#include <cstdint>
#include <vector>

#include "polyrun/vm/bytecode_names.hpp"

namespace polyrun::vm {

/// The instructions [begin, end) of a function.
struct Region {
  std::uint32_t function;
  std::uint32_t begin;
  std::uint32_t end;
};

struct NativeEntry {
  std::uint32_t instruction;
  const void* address;
};

/// Why native code handed control back. State::ip and State::frame say where.
enum class NativeExit : std::uint32_t {
  /// It reached the end of what it covers.
  Continue,
  /// It cannot run this instruction, so the interpreter must, even if it is an entry.
  Interpret,
  /// It called a function that has no native code yet, and is at its start.
  Uncompiled,
  /// The function it was entered in returned State::result. Its frame is still the current one,
  /// and State::ip is some instruction of it.
  Returned,
  /// Something threw, and Engine::failure holds it.
  Failed,
};

class NativeTier {
 public:
  virtual ~NativeTier() = default;

  /// Returns where the code may be entered: at least the region's start, each of `wanted`, and the
  /// instruction after each call. Returns nothing if it cannot make code.
  virtual std::vector<NativeEntry> compile(Region region,
                                           const std::vector<std::uint32_t>& wanted) = 0;
  virtual NativeExit enter(const void* address) = 0;
};

}  // namespace polyrun::vm
