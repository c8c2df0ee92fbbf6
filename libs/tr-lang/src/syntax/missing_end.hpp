// Tells from indentation which block has lost its `son`. The parser pairs each `son` with the
// innermost open block, so by itself it would blame the outermost one.
#pragma once

#include <vector>

#include "polyrun/core/source.hpp"
#include "syntax/fault.hpp"

namespace polyrun::tr_lang {

/// Moves the UnclosedBlock faults to the blocks that the indentation ends without a `son`, if it
/// accounts for all of them.
void place_missing_ends(const Source& source, std::vector<Fault>& faults);

/// The `son` for the block that `opener` starts, put after the lexeme `last`.
Edit missing_end(const Source& source, Span opener, Span last);

}  // namespace polyrun::tr_lang
