// What the checker, the formatter and editors learn from a program without running it for real.
#pragma once

#include <string>
#include <vector>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/core/options.hpp"
#include "polyrun/core/outline.hpp"
#include "program.hpp"

namespace polyrun::tyler {

/// Errors and warnings, in the order of the source.
std::vector<Diagnostic> check_program(const SourcePtr& source, const Options& options);

/// The errors of the lines that are not tyler at all: malformed, or calling what nothing defines.
std::vector<Diagnostic> find_malformed_lines(const Program& program);

Outline outline_program(const Program& program);

std::string format_program(const Source& source, const Program& program);

}  // namespace polyrun::tyler
