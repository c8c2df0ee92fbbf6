// One case: a program NAME.ext, and the side files that say how to run it and what to expect.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "polyrun/tooling/conformance.hpp"

namespace polyrun::tooling {

struct CaseResult {
  enum class Outcome : std::uint8_t { Passed, Updated, Failed };

  std::string path;
  Outcome outcome = Outcome::Passed;
  /// For a failure: one line, then any number more. Both are printable UTF-8.
  std::string reason;
  std::string details;
  double seconds = 0;
};

/// `path` without its extension, which is how side files find their program.
std::string stem_of(std::string_view path);

/// Whatever goes wrong is the case's failure. Several threads may call it at once.
CaseResult run_case(const std::string& path, const TestPlan& plan, const Registry& registry);

}  // namespace polyrun::tooling
