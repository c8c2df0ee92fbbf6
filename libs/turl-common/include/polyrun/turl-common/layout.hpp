// Lays out a script in one style. Only what stands between words changes, so the meaning cannot:
// one space between words, `; ` between the commands of a line, at most one empty line in a row.
// Every word keeps its spelling, but a quote left open is closed.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "polyrun/turl-common/scanner.hpp"

namespace polyrun::turl {

/// In levels of two spaces.
struct Indent {
  std::uint32_t command = 0;
  std::uint32_t comments_before = 0;
  /// The command has a slip, which tidying its separators might hide.
  bool stays_as_typed = false;
};

/// Calls `next_indent` once for each command, in order.
std::string lay_out(const Source& source, WordRules rules,
                    const std::function<Indent()>& next_indent);

}  // namespace polyrun::turl
