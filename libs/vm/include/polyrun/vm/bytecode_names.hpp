// The virtual machine speaks of bytecode on nearly every line, and so takes its names in.
#pragma once

#include "polyrun/bytecode/program.hpp"

namespace polyrun::vm {
using namespace bytecode;
// The core has a Function too.
using bytecode::Function;
}  // namespace polyrun::vm
