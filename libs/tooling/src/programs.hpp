// From the paths on a command line to open programs, for the tools that work file by file.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "polyrun/core/workspace.hpp"
#include "reporter.hpp"

namespace polyrun::tooling {

using ProgramVisitor = std::function<void(const Document&, Workspace&)>;

/// Visits each file named, each program in a folder named, and the input for `-`. Whatever goes
/// wrong with one is reported, and the others are still visited.
void for_each_program(const std::vector<std::string>& paths, const Environment& environment,
                      Reporter& reporter, const ProgramVisitor& visit);

}  // namespace polyrun::tooling
