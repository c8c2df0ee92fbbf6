// What can be said about a program, or done to it, without running it.
#pragma once

#include <string>

#include "polyrun/core/diagnostic.hpp"
#include "syntax.hpp"

namespace polyrun::turl_v1 {

/// Throws Stop if blocks are nested too deeply.
void enforce_nesting_limit(const Syntax& syntax);

/// Reports in the order of the source.
void check(const Syntax& syntax, const DiagnosticHandler& report);

/// For a program without problems. Each block is indented by one level.
std::string format(const Syntax& syntax);

/// True if all that is wrong is that blocks are still open.
bool is_unfinished(const Syntax& syntax);

}  // namespace polyrun::turl_v1
