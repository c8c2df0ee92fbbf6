// Finds the lines that were written as another language would have them, and rewrites each as
// tr-lang. Rules (rules.hpp) mend one slip at a time until none applies, so a line with several,
// such as `if x == 5:`, is reported once and comes out whole: `x = 5 ise`.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "slips/line.hpp"
#include "slips/vocabulary.hpp"

namespace polyrun::tr_lang {

struct Slip {
  /// The code of the line, without its indentation.
  Span span;
  /// What to put there. It has as many line breaks as the text that it replaces.
  std::string corrected;
  Explanation explanation;
  /// The correction adds a keyword that opens, divides or closes a block.
  bool changes_blocks = false;
};

struct SlipSearch {
  Locale locale = Locale::Turkish;
  /// The offsets at which `check` is sure of a stack underflow, in order.
  std::vector<std::uint32_t> underflows;
  /// What the top level leaves on the stack is wanted, as it is in a REPL.
  bool keeps_stack = false;
  /// The file has a fault of syntax.
  bool is_malformed = false;
};

/// In order of place.
std::vector<Slip> find_slips(const Source& source, Vocabulary vocabulary, const SlipSearch& search);

}  // namespace polyrun::tr_lang
