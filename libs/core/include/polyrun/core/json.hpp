// The core's data as JSON, on one line and without a line break at the end.
#pragma once

#include <string>

#include "polyrun/core/budget.hpp"
#include "polyrun/core/diagnostic.hpp"
#include "polyrun/core/variables.hpp"

namespace polyrun {

/// Every field is always there; the place, the hint and the edit are null if there is none.
std::string to_json(const Diagnostic& diagnostic);

/// One object, in order of assignment. Functions are left out; `inf`, `-inf` and `NaN`, which JSON
/// lacks, become those strings. A shared part is written at each use, so the text can be vastly
/// larger than the values: it is measured first, and throws Stop unless it fits the memory limit.
std::string to_json(const Variables& variables, Budget& budget);

}  // namespace polyrun
