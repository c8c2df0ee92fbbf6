// The whole library, when it is built without AsmJit or for another processor.
#include "polyrun/jit/jit.hpp"

namespace polyrun::jit {

std::unique_ptr<vm::NativeTier> make_tier(vm::Engine&) {
  return nullptr;
}

}  // namespace polyrun::jit
