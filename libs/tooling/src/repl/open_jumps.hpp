// A language that loops with labels and jumps has no blocks to tell where a loop ends. So an entry
// is taken to go on while it has a label that nothing jumps to yet, or a jump to a label to come.
#pragma once

#include <set>
#include <string>

#include "polyrun/core/outline.hpp"

namespace polyrun::tooling {

class OpenJumps {
 public:
  void add_line(const Source& line, const Outline& outline);
  bool is_open() const { return !unused_labels_.empty() || !missing_labels_.empty(); }

  /// Starts on the next entry. Later ones can jump to this one's labels only if it ran.
  void end_entry(bool has_run);

 private:
  std::set<std::string> earlier_labels_;
  std::set<std::string> labels_;
  std::set<std::string> unused_labels_;
  std::set<std::string> missing_labels_;
};

}  // namespace polyrun::tooling
