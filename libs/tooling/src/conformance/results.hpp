// Counting and grouping the results of a run.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "conformance/test_case.hpp"

namespace polyrun::tooling {

using Results = std::span<const CaseResult>;

inline std::size_t count_failures(Results results) {
  return static_cast<std::size_t>(
      std::count_if(results.begin(), results.end(),
                    [](const CaseResult& result) { return result.has_failed(); }));
}

/// Cuts `results`, in which those of one program stand together, into a part for each program.
inline std::vector<Results> by_program(Results results) {
  std::vector<Results> parts;
  while (!results.empty()) {
    std::size_t size = 1;
    while (size < results.size() && results[size].test->program == results[0].test->program) ++size;
    parts.push_back(results.first(size));
    results = results.subspan(size);
  }
  return parts;
}

}  // namespace polyrun::tooling
