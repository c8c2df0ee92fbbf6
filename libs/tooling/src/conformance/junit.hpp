// Results as the JUnit XML that CI services read.
#pragma once

#include <span>
#include <string>

#include "conformance/results.hpp"

namespace polyrun::tooling {

/// Well-formed whatever the programs printed and whatever the files are called. Each of
/// `faults`, a path that could not be searched, is a test with an error.
std::string junit_report(Results results, std::span<const Error> faults);

}  // namespace polyrun::tooling
