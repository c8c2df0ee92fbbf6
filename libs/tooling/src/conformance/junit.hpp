// Results as the JUnit XML that CI services read.
#pragma once

#include <span>
#include <string>

#include "conformance/test_case.hpp"

namespace polyrun::tooling {

/// Well-formed whatever the programs printed and whatever the files are called.
std::string junit_report(std::span<const CaseResult> results);

}  // namespace polyrun::tooling
