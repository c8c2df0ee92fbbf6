// Reads any text as a program. What is wrong with it ends up in Syntax::problems.
#pragma once

#include "polyrun/core/outline.hpp"
#include "syntax.hpp"

namespace polyrun::turl_v2 {

Syntax parse(const SourcePtr& source, Locale locale = Locale::English);
Outline outline(const SourcePtr& source);

}  // namespace polyrun::turl_v2
