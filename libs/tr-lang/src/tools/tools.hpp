// What tr-lang offers the checker, the formatter, the editor and the REPL. Each function does what
// the Frontend method of the like name promises, and none runs the program.
#pragma once

#include <optional>
#include <string>

#include "polyrun/core/frontend.hpp"

namespace polyrun::tr_lang {

void check_source(const SourcePtr& source, const Frontend& frontend, Workspace& workspace);

Outline outline_source(const SourcePtr& source, const Frontend& frontend, Workspace& workspace);

std::optional<std::string> format_source(const SourcePtr& source, const Frontend& frontend,
                                         Workspace& workspace);

bool ends_too_early(const SourcePtr& source);

}  // namespace polyrun::tr_lang
