// Runs every program that has its expected output beside it, each in a process of its own, so that
// no case can hang, crash or disturb another.
#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "polyrun/tooling/environment.hpp"

namespace polyrun::tooling {

struct TestPlan {
  std::vector<std::string> paths;
  /// The program that runs a case, by absolute path, and the options that every case gets.
  std::vector<std::string> command;
  /// 0 for one a processor.
  unsigned jobs = 0;
  /// Keeps the cases whose path contains it.
  std::string filter;
  /// Keeps every `shard_count`th case, starting with number `shard`.
  unsigned shard = 1;
  unsigned shard_count = 1;
  /// Where to write a JUnit report; empty for nowhere.
  std::string junit_path;
  /// Rewrites the expectations of each case that differs from them.
  bool update = false;
  std::chrono::duration<double> timeout = std::chrono::seconds(20);
};

/// The process must ignore SIGPIPE, since a case need not read its input.
Verdict run_tests(const TestPlan& plan, const Environment& environment);

}  // namespace polyrun::tooling
