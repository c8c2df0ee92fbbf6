// The entries of a REPL so far, so that a `goto` can jump back into them as it would in a file.
#pragma once

#include <set>
#include <string>

#include "syntax.hpp"

namespace polyrun::turl_v2 {

class Transcript {
 public:
  /// Adds `entry`, and gives what to run for it: itself, or if it jumps back, the whole transcript
  /// starting at the entry. An entry that places a mark again begins a new transcript.
  Syntax add(Syntax entry);

 private:
  bool jumps_back(const Syntax& entry) const;

  std::string text_;
  std::uint32_t line_count_ = 0;
  std::set<std::string, std::less<>> marks_;
};

}  // namespace polyrun::turl_v2
