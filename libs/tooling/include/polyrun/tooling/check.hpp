// Reports what is wrong with programs, without running them.
#pragma once

#include <string>
#include <vector>

#include "polyrun/tooling/environment.hpp"

namespace polyrun::tooling {

/// A path is a file, a folder to search, or `-` for the input. Warnings alone are Clean.
Verdict check_paths(const std::vector<std::string>& paths, const Environment& environment);

}  // namespace polyrun::tooling
