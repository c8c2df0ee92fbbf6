// Finds which blocks lack their `then`, and where it belongs.
//
// The parser gives each `then` to the innermost block, so it always blames the outermost one. The
// indentation tells better: a block ends where a line no longer stands deeper than its opener.
#pragma once

#include <vector>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/turl-common/mistakes/review.hpp"
#include "syntax.hpp"

namespace polyrun::turl_v1 {

struct OpenBlockFault {
  const Message* message;
  /// The command that opens the block, or the `end` that was meant to close it.
  Span span;
  /// Where a line with the `then` belongs: at the end of this command's line. May be null.
  const Command* last_command = nullptr;
};

/// In the order of the source. Faulty commands count as the review has corrected them, so a `}`
/// closes a block.
std::vector<OpenBlockFault> find_open_blocks(const Syntax& syntax, const turl::Review& review);

Diagnostic diagnose(const Syntax& syntax, const OpenBlockFault& fault);

}  // namespace polyrun::turl_v1
