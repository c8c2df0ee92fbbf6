// The plain form of a diagnostic, for languages that have none of their own.
#pragma once

#include <string>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/core/options.hpp"

namespace polyrun {

std::string standard_plain_text(const Diagnostic& diagnostic, Locale locale);

}  // namespace polyrun
