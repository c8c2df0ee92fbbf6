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
void check_program(const SourcePtr& source, const Options& options, Locale locale,
                   const DiagnosticHandler& report);

/// Warns of the slips that the text alone shows, before a run. With `inherits_names`, a name that
/// the program does not define may still mean something.
void forewarn(const Program& program, bool inherits_names, Locale locale,
              const DiagnosticHandler& report);

/// Reports the lines that are not tyler at all: malformed, or calling what nothing defines.
void find_malformed_lines(const Program& program, Locale locale, const DiagnosticHandler& report);

Outline outline_program(const Program& program);

std::vector<Mention> find_mentions(const Program& program);

std::string format_program(const Source& source, const Program& program);

}  // namespace polyrun::tyler
