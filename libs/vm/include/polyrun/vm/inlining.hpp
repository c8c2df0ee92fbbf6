// Copies small functions that call nothing into their callers. A copy still pays the call's step
// and depth, and still shows in tracebacks, so only the time changes.
#pragma once

#include "polyrun/vm/program.hpp"

namespace polyrun::vm {

void inline_small_functions(Program& program);

}  // namespace polyrun::vm
