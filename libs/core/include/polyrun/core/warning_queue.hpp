// Keeps one fault from being reported twice, first as a warning and then as an error.
//
// A frontend warns of the slips it sees before it runs a program, without knowing whether the run
// will stop at one of them. So warnings wait here until the run shows a sign of life: it passes on
// output, waits for input, works for a while or ends. If it fails first, at a place that a warning
// names, the error takes over what the warning had to say.
#pragma once

#include <cstddef>
#include <vector>

#include "polyrun/core/diagnostic.hpp"

namespace polyrun {

class WarningQueue {
 public:
  void push(Diagnostic warning);
  /// The warnings to deliver now, in order.
  std::vector<Diagnostic> take_waiting();
  /// Looks for a warning about the same text as `error`. One that still waits gives the error its
  /// advice and is dropped. If it was delivered, the error's own advice is dropped as a repetition.
  void merge_into(Diagnostic& error);

 private:
  std::vector<Diagnostic> warnings_;
  /// How many at the front of `warnings_` were delivered.
  std::size_t delivered_ = 0;
};

}  // namespace polyrun
