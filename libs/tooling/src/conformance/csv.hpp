// Results as a table of marks, in the CSV of RFC 4180.
#pragma once

#include <string>

#include "conformance/results.hpp"

namespace polyrun::tooling {

/// A row for each program: its path, how many cases it passed and failed, then 1 or 0 for each.
std::string csv_report(Results results);

}  // namespace polyrun::tooling
