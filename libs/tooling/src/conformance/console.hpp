// What `polyrun test` prints while it runs: failures, scores, progress and the closing counts.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "conformance/results.hpp"
#include "conformance/suite.hpp"
#include "reporter.hpp"

namespace polyrun::tooling {

class TestConsole {
 public:
  /// `tally_locale` is for the words that scripts look for, such as `FAIL` and the last line.
  TestConsole(const Suite& suite, const TestPlan& plan, Reporter& reporter, Locale tally_locale)
      : suite_(suite), plan_(plan), reporter_(reporter), tally_locale_(tally_locale) {}

  /// Takes the results of one program. With --cases it shows a score and the first failure.
  void show_program(Results results);
  void show_progress(std::size_t done, std::size_t failed);
  void erase_progress();
  void show_tally(Results results);

 private:
  void print(std::string_view text);

  const Suite& suite_;
  const TestPlan& plan_;
  Reporter& reporter_;
  Locale tally_locale_;
  /// What the terminal's last line shows.
  std::string progress_;
};

}  // namespace polyrun::tooling
