// Words the error of a command that cannot be carried out.
#pragma once

#include <string>

#include "definitions.hpp"
#include "polyrun/core/diagnostic.hpp"
#include "program.hpp"

namespace polyrun::tyler {

/// The error of a command that is malformed, repeats nothing, or names what it takes to be unknown.
Diagnostic describe_fault(const Program& program, const Command& command);

/// The same, told better by what the command's name stands for now. Looking for a near name takes
/// a pass over every definition, so it can be left out.
Diagnostic describe_fault(const Program& program, const Command& command, Definitions& definitions,
                          bool seek_near_name);

}  // namespace polyrun::tyler
