// Decides where the interpreter hands over to native code.
//
// There are no counters in the running code. The interpreter stops for fuel every few thousand
// steps anyway, and wherever it is found again and again is hot.
#pragma once

#include <cstdint>
#include <memory>
#include <unordered_map>
#include <vector>

#include "polyrun/vm/engine.hpp"
#include "polyrun/vm/native_tier.hpp"

namespace polyrun::vm {

class Tiering {
 public:
  Tiering(Engine& engine, NativeTierFactory factory) : engine_(engine), factory_(factory) {}

  /// Notes that the interpreter is at CallStack::ip.
  void sample();
  /// Makes the start of every function and of every loop an entry.
  void enter_everywhere();
  void add_entry(std::uint32_t function, std::uint32_t instruction);

  /// Runs native code from CallStack::ip, which is an entry. Returns the handler to go on with.
  const void* enter();

  /// Null until something is hot.
  const NativeTier* native() const { return native_.get(); }

 private:
  bool has_native_tier();

  Engine& engine_;
  /// Null once it has been used.
  NativeTierFactory factory_;
  std::unique_ptr<NativeTier> native_;
  std::uint64_t samples_ = 0;
  bool enters_everywhere_ = false;
  std::unordered_map<const Threaded*, std::uint32_t> samples_at_;
  std::vector<bool> threaded_plainly_;
  /// Parallel to LinkedProgram::code: the handler that an entry had before, or null.
  std::vector<const void*> displaced_handlers_;
};

}  // namespace polyrun::vm
