// Words the error of a command that cannot be carried out, and the warning about one that can.
#pragma once

#include <optional>

#include "corrections.hpp"
#include "definitions.hpp"
#include "polyrun/core/diagnostic.hpp"
#include "program.hpp"

namespace polyrun::tyler {

/// The error of a command that is malformed, repeats nothing, or names the wrong kind of thing.
Diagnostic describe_fault(const Program& program, const Command& command, const KindOf& kind_of,
                          Locale locale);

/// The same during a run, which knows what each name stands for now. Looking for a near name takes
/// a pass over every definition, so it can be left out.
Diagnostic describe_fault(const Program& program, const Command& command, Definitions& definitions,
                          bool seek_near_name, Locale locale);

/// The warning about a `t`, `y` or `l` that takes punctuation for text, if it does.
std::optional<Diagnostic> describe_slip(const Program& program, const Command& command,
                                        const KindOf& kind_of, Locale locale);

}  // namespace polyrun::tyler
