// The two analyses behind `check`. Each reports only what is certain to fail if it is reached.
#pragma once

#include <cstddef>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/core/options.hpp"
#include "syntax/loader.hpp"
#include "tools/name_census.hpp"

namespace polyrun::tr_lang {

/// Names and members that nothing can have bound.
void check_names(const Draft& draft, const NameCensus& census, Locale locale,
                 const DiagnosticHandler& report);

/// Stack underflow, operands of the wrong type, and code that cannot be reached.
void check_flow(const Program& program, const NameCensus& census, std::size_t stack_height,
                Locale locale, const DiagnosticHandler& report);

}  // namespace polyrun::tr_lang
