// What can be said about a program, or done to it, without running it.
#pragma once

#include <string>

#include "polyrun/core/diagnostic.hpp"
#include "syntax.hpp"

namespace polyrun::turl_v2 {

/// Reports in the order of the source.
void check(const Syntax& syntax, bool compat, const DiagnosticHandler& report);

/// For a program without problems. Commands that follow a mark are indented under it.
std::string format(const Syntax& syntax);

}  // namespace polyrun::turl_v2
