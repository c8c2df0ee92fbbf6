// What the tools for editors share.
#pragma once

#include "polyrun/core/frontend.hpp"
#include "syntax/program.hpp"

namespace polyrun::tr_lang {

/// The name that `word` binds or reads.
Span name_span(const Source& source, const Word& word);

/// With its imports if they are within the limits, else alone, else empty.
Program program_for_outline(const SourcePtr& source, const Frontend& frontend,
                            Workspace& workspace);

}  // namespace polyrun::tr_lang
