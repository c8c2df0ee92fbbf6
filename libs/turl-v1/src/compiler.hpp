// Translates each command into the emitter's operations, and blocks into forward jumps. The only
// backward jump is the one from the end of a `while` to its test.
#pragma once

#include "polyrun/turl-common/emitter.hpp"
#include "polyrun/turl-common/observer.hpp"
#include "polyrun/turl-common/variable_set.hpp"
#include "syntax.hpp"

namespace polyrun::turl_v1 {

/// Passes over faulty commands and closes open blocks, which only a survey has any use for.
///
/// Keeps in `if_was_false` whether the latest `if` to finish had a false condition, for an `else`
/// that stands alone. It may be `no_register` if there is none.
void compile(const Syntax& syntax, turl::Emitter& emitter, turl::VariableSet& variables,
             turl::Observer& observer, bytecode::Register if_was_false);

}  // namespace polyrun::turl_v1
