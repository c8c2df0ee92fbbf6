// tr-lang as its rules read: a stack and a list of names for each scope, and no thought for speed.
// It shares the parser with the real implementation, and nothing after it.
#pragma once

#include <optional>

#include "support/observation.hpp"
#include "syntax/program.hpp"

namespace polyrun::test {

/// Nothing if the program runs too long, too deep or too large. Diagnostics have a name, a place
/// and a traceback, but no wording; the warning about leftover values has only its name.
std::optional<Observation> evaluate_by_the_rules(const tr_lang::Program& program);

}  // namespace polyrun::test
