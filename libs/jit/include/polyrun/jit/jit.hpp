// Compiles hot bytecode to machine code. It is lifted to the SSA form once more, optimised for what
// only native code can do, given registers, and turned into instructions by the target's folder.
#pragma once

#include <memory>

#include "polyrun/vm/native_tier.hpp"

namespace polyrun::jit {

/// A vm::NativeTierFactory. Returns null where native code cannot be made or run.
std::unique_ptr<vm::NativeTier> make_tier(vm::Engine& engine);

}  // namespace polyrun::jit
