// Translates each command into the emitter's operations. Types are static, so every conversion and
// the kind of every comparison that can be decided here is.
#pragma once

#include "polyrun/turl-common/emitter.hpp"
#include "polyrun/turl-common/observer.hpp"
#include "polyrun/turl-common/variable_set.hpp"
#include "syntax.hpp"

namespace polyrun::turl_v2 {

/// Faulty marks are passed over; the caller must not run a program that has one.
void compile(const Syntax& syntax, bool compat, turl::Emitter& emitter,
             turl::VariableSet& variables, turl::Observer& observer);

}  // namespace polyrun::turl_v2
