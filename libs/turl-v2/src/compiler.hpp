// Translates each command into the emitter's operations. Types are static, so every conversion and
// the kind of every comparison that can be decided here is.
#pragma once

#include "polyrun/script/emitter.hpp"
#include "polyrun/script/tracer.hpp"
#include "polyrun/script/variable_set.hpp"
#include "syntax.hpp"

namespace polyrun::turl_v2 {

/// Faulty marks are passed over; the caller must not run a program that has one.
void compile(const Syntax& syntax, bool compat, script::Emitter& emitter,
             script::VariableSet& variables, script::Tracer& tracer);

}  // namespace polyrun::turl_v2
