// All that can be said of a program without running it, with each fault said once.
//
// The analyses see symptoms: `if x == 5:` is an unknown name, a stack underflow, and a stray `son`
// some lines on. The search for slips sees the cause. So the program is analysed again with its
// slips corrected, and whatever no longer shows is put down to them.
#pragma once

#include <span>
#include <vector>

#include "polyrun/core/frontend.hpp"
#include "syntax/loader.hpp"
#include "tools/findings.hpp"

namespace polyrun::tr_lang {

/// An error that a slip causes on another line, as `5 -> x;` does where `x` is read.
struct Consequence {
  Location place;
  std::size_t slip;
};

struct Review {
  /// One for each line with a slip, file by file. It is an error if it is sure to cause one.
  std::vector<Diagnostic> slips;
  /// The code of those lines that are in the main file.
  std::vector<Span> slip_lines;
  /// Each names its slip by an index into `slips`.
  std::vector<Consequence> consequences;
  std::vector<Diagnostic> others;
  /// There were too many findings to weigh against each other, and `others` has only the first.
  bool is_cut_short = false;
};

/// The slips and the other findings together: those in `main` by place, then those in its imports.
std::vector<Diagnostic> in_order(Review review, const SourcePtr& main);

class Reviewer {
 public:
  Reviewer(const Frontend& frontend, Workspace& workspace, Surroundings surroundings = {})
      : frontend_(frontend), workspace_(workspace), surroundings_(surroundings) {}

  /// Throws Stop.
  Review review(const SourcePtr& source) const;
  /// For a program that has loaded without a fault.
  Review review(const Draft& draft) const { return review(draft, {}); }

  /// Reports symptoms only, as they are found. `stand_ins` are as for `load_draft`.
  void analyse(const SourcePtr& source, const DiagnosticHandler& report,
               std::span<const SourcePtr> stand_ins = {}) const;

 private:
  Review review(const Draft& draft, Review review) const;
  void analyse(const Draft& draft, const NameCensus& census, const DiagnosticHandler& report) const;

  const Frontend& frontend_;
  Workspace& workspace_;
  Surroundings surroundings_;
};

}  // namespace polyrun::tr_lang
