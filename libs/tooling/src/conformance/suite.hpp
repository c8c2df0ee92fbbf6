// From the paths on a command line to the cases that are to be run.
#pragma once

#include <string>
#include <vector>

#include "conformance/test_case.hpp"

namespace polyrun::tooling {

struct Suite {
  /// The cases to run, sorted by program and then by name.
  std::vector<TestCase> cases;
  /// The cases that --filter, --shard or the choice of paths left out. They may still share an
  /// expectation with one that is run.
  std::vector<TestCase> others;
  /// How many programs have no expectation, or are modules of a graded folder.
  std::size_t skipped = 0;
  /// There was nothing to run. An empty shard of a suite that has cases does not count.
  bool is_empty = false;
  /// The paths that could not be searched.
  std::vector<Error> faults;
  /// Lines that tell of files that were passed over.
  std::string notes;
  /// For what is said of the suite as a whole: that of --messages, or the one all programs have.
  Locale locale = Locale::English;
};

Suite find_suite(const TestPlan& plan, const Environment& environment);

}  // namespace polyrun::tooling
