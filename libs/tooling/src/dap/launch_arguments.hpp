// The arguments of `launch`. Those that it does not know are left alone, since editors add many.
#pragma once

#include "dap/arguments.hpp"
#include "debug/debugger.hpp"

namespace polyrun::tooling::dap {

/// The request's options apply on top of `defaults`. Throws UsageError.
debug::Launch read_launch(const Arguments& arguments, const Registry& registry,
                          const Options& defaults);

}  // namespace polyrun::tooling::dap
