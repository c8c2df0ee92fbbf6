// What `check` finds, as the protocol's diagnostics, and the edits that they carry, as quick fixes.
#pragma once

#include "lsp/analysis.hpp"

namespace polyrun::tooling::lsp {

Json diagnostics(Analysis& program);

/// Those for the faults on the lines of the range in `params`.
Json quick_fixes(Analysis& program, const Json& params);

}  // namespace polyrun::tooling::lsp
