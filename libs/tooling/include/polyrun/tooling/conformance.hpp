// Runs programs against their expected output, each in a process of its own, so that no case can
// hang, crash or disturb another. The expectations lie beside each program, or in one folder that
// serves them all, as when a class is graded.
#pragma once

#include <chrono>
#include <string>
#include <string_view>
#include <vector>

#include "polyrun/tooling/environment.hpp"

namespace polyrun::tooling {

/// What runs a case: `head`, then the case's own arguments, then `tail`.
struct CaseCommand {
  /// Starts with an absolute path.
  std::vector<std::string> head;
  /// Each `{}` in these words stands for the program's file.
  std::vector<std::string> tail = {"{}"};
  /// Another interpreter may run files whose language polyrun does not know.
  bool is_foreign = false;
};

/// Reads the value of --runner, such as `lua "my interpreter.lua" {}`. Throws BadValue.
CaseCommand parse_runner(std::string_view text);

struct TestPlan {
  std::vector<std::string> paths;
  /// The folder of cases that every program is graded by; empty if each has its own beside it.
  std::string cases_folder;
  CaseCommand command;
  /// 0 for one a processor.
  unsigned jobs = 0;
  /// Keeps the cases whose program's path, or whose own name, contains it.
  std::string filter;
  /// Keeps every `shard_count`th program, starting with number `shard`.
  unsigned shard = 1;
  unsigned shard_count = 1;
  /// Where to write each report; empty for nowhere.
  std::string junit_path;
  std::string csv_path;
  /// Rewrites the expectations of each case that differs from them.
  bool update = false;
  /// Forgives blanks at the end of a line, and a missing last line break.
  bool ignore_trailing_space = false;
  /// Keeps a count of the finished cases on the error stream, which must be a terminal.
  bool show_progress = false;
  std::chrono::duration<double> timeout = std::chrono::seconds(20);
};

/// The process must ignore SIGPIPE, since a case need not read its input. Throws UsageError.
Verdict run_tests(const TestPlan& plan, const Environment& environment);

}  // namespace polyrun::tooling
