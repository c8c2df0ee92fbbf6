// Reads any text as a program. What is wrong with it ends up in Syntax::problems.
#pragma once

#include "polyrun/core/outline.hpp"
#include "syntax.hpp"

namespace polyrun::turl_v1 {

Syntax parse(const SourcePtr& source, const Spellings& spellings, Locale locale = Locale::English);
Outline outline(const SourcePtr& source, const Spellings& spellings);

}  // namespace polyrun::turl_v1
