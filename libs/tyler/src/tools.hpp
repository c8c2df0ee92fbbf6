// What the checker, the formatter and editors learn from a program without running it for real.
#pragma once

#include <string>
#include <vector>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/core/options.hpp"
#include "polyrun/core/outline.hpp"
#include "program.hpp"

namespace polyrun::tyler {

/// Reports errors in the order that a run would meet them, then what the text alone shows.
void check_program(const SourcePtr& source, const Options& options,
                   const DiagnosticHandler& report);

/// Reports the lines that are not tyler at all: malformed, or calling what nothing defines.
void find_malformed_lines(const Program& program, const DiagnosticHandler& report);

Outline outline_program(const Program& program);

std::vector<Mention> find_mentions(const Program& program);

std::string format_program(const Source& source, const Program& program);

}  // namespace polyrun::tyler
