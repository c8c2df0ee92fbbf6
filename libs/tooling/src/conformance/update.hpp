// --update: makes the expectations say what happened.
//
// Cases can share a file: `a.ty` and `a.trl` both have `a.out`, a link can join any two, and with
// --cases every program has the same ones. So nothing is written until all have run, and a file is
// left alone if the cases that share it disagree.
#pragma once

#include <vector>

#include "conformance/test_case.hpp"

namespace polyrun::tooling {

/// Writes the observations in `results`, and marks each result that had to change as updated or
/// failed. Any of `others` that shares a file to be changed is run too, only to see if it agrees.
void update_expectations(std::vector<CaseResult>& results, const std::vector<TestCase>& others,
                         const TestPlan& plan);

}  // namespace polyrun::tooling
