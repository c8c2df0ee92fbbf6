// Compiles the VM's bytecode to x86-64. The bytecode is typed already, so there is nothing to
// speculate on and nothing to deoptimise: each instruction becomes its fast path, on machine
// registers, and a rare call to the VM for everything else.
#pragma once

#include <memory>

#include "polyrun/vm/native_tier.hpp"

namespace polyrun::vm {
class Engine;
}

namespace polyrun::jit {

/// A vm::NativeTierFactory. Returns null where native code cannot be made or run.
std::unique_ptr<vm::NativeTier> make_tier(vm::Engine& engine);

}  // namespace polyrun::jit
