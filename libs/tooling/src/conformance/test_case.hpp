// One case: a program, and the files that say how to run it and what to expect.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/case_files.hpp"
#include "polyrun/tooling/conformance.hpp"

namespace polyrun::tooling {

struct TestCase {
  std::string program;
  /// Its name in the folder of --cases; empty if the files lie beside the program.
  std::string name = {};
  CaseFiles files;
  /// For those of the files that are not Unicode.
  std::string legacy_encoding;
  Locale locale = Locale::English;

  /// Tells it from all other cases, and is safe to print.
  std::string title() const;
};

/// What one file of a case would have to hold for the case to pass.
struct Observation {
  enum class Subject : std::uint8_t { Output, Errors, Status };

  Subject subject = Subject::Output;
  std::string path;
  std::string content;
  /// Whether the file has to change.
  bool differs = false;
};

struct CaseResult {
  enum class Outcome : std::uint8_t { Passed, Updated, Failed };

  const TestCase* test = nullptr;
  Outcome outcome = Outcome::Passed;
  /// For a failure: one line, then any number more. Both are printable UTF-8.
  std::string reason = {};
  std::string details = {};
  double seconds = 0;
  /// Under --update, these take the place of a comparison, if the program ran to its end.
  std::vector<Observation> observations = {};

  bool has_failed() const { return outcome == Outcome::Failed; }
  /// Adds to the reasons that it has.
  void fail(std::string_view why);
};

/// Whatever goes wrong is the case's failure. It writes no file, and several threads may call it at
/// once. The result points to `test`.
CaseResult run_case(const TestCase& test, const TestPlan& plan);

}  // namespace polyrun::tooling
