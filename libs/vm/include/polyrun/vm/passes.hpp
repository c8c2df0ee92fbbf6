// Passes over finished bytecode. None changes a result, an error, a traceback or a count of steps.
#pragma once

#include "polyrun/vm/bytecode_names.hpp"

namespace polyrun::vm {

/// Runs the passes below, in the order that lets each help the next.
void optimise(Program& program);

/// A function that pushes nothing until it has closed its stack level needs no level.
void drop_empty_stack_level(Function& function);

/// Copies small functions that call nothing into their callers. Of other functions it copies the
/// base case, a test and a quick return at the start, which is how most calls of a recursion end.
/// A copy still pays the call's step and depth, and still shows in tracebacks.
void inline_small_functions(Program& program);

/// Joins short texts that are known before the run: those loaded since paths last met, and those in
/// a register that never holds another.
void fold_texts(Program& program);

/// In a function with inlined calls, moves a value that is pushed and at once popped from register
/// to register.
void bypass_stack(Function& function);

/// Hands a reference on where it was copied and then dropped, and clears no register in vain.
void tidy_boxes(Function& function);

/// Keeps the members of a record in float registers, and never makes the record, if they are all
/// numbers and reading them is all that is done with it.
void dissolve_records(Function& function);

}  // namespace polyrun::vm
