// Copies small functions that call nothing into their callers. Of other functions it copies the
// base case, a test and a quick return at the start, which is how most calls of a recursion end.
//
// A copy still pays the call's step and depth, and still shows in tracebacks, so only time changes.
#pragma once

#include "polyrun/vm/program.hpp"

namespace polyrun::vm {

void inline_small_functions(Program& program);

}  // namespace polyrun::vm
