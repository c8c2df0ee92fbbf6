// Translates each command into the emitter's operations, with a label for each line and each mark.
// `if number a < value 3 goto mark top` becomes a check that `a` exists, and a comparison that
// leads to the label of `top`. Every operand states its type, so most conversions and comparisons
// are chosen here and not during the run.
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
