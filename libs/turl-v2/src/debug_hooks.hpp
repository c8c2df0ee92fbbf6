// What the debugger needs to know of Turl v2.
#pragma once

#include "polyrun/turl-common/debuggee.hpp"
#include "syntax.hpp"

namespace polyrun::turl_v2 {

/// Refers to `syntax`.
turl::DebugHooks debug_hooks_of(const Syntax& syntax);

}  // namespace polyrun::turl_v2
