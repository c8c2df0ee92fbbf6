// What the checker, the formatter and editors learn from a file.
#pragma once

#include <string>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/core/options.hpp"
#include "polyrun/core/outline.hpp"

namespace polyrun::turtlescript {

/// Reports every error and warning, in the order of the source.
void check_source(const SourcePtr& source, Locale locale, const DiagnosticHandler& report);

Outline outline_source(const SourcePtr& source);

/// The source must have no malformed statement.
std::string format_source(const Source& source);

}  // namespace polyrun::turtlescript
