// A Language Server Protocol server for every registered language. It reads programs and never
// runs them.
#pragma once

#include <string_view>

#include "polyrun/tooling/environment.hpp"

namespace polyrun::tooling {

/// Serves until told to exit or the input ends. Clean if the client asked for a shutdown first.
Verdict serve_language_protocol(const Environment& environment, std::string_view version);

}  // namespace polyrun::tooling
