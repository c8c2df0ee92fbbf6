// Decides what is compiled to native code, and passes control to and from it.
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

  /// Notes that the interpreter is at State::ip.
  void sample();
  void compile_everything();

  /// Runs native code from State::ip, which is an entry. Returns the handler to go on with.
  const void* enter();

 private:
  /// A long function is compiled in parts, so that the cost follows what is hot.
  struct Part {
    Region region;
    /// Where loops begin, and where other parts jump to.
    std::vector<std::uint32_t> entries;
    std::uint32_t samples = 0;
    bool compiled = false;
  };

  struct Patch {
    const void* native;
    const void* displaced_handler;
  };

  static std::vector<Part> divide(const Function& function, std::uint32_t index);
  Part& part_at(const Threaded* ip);
  void compile(Part& part);
  Patch& patch_at(const Threaded* ip) { return patches_[ip - engine_.code.data()]; }

  Engine& engine_;
  /// Null once it has been used.
  NativeTierFactory factory_;
  std::unique_ptr<NativeTier> native_;
  std::uint64_t samples_ = 0;
  bool compiled_everything_ = false;
  std::unordered_map<std::uint32_t, std::vector<Part>> parts_;
  std::vector<bool> threaded_plainly_;
  /// Parallel to Engine::code.
  std::vector<Patch> patches_;
};

}  // namespace polyrun::vm
