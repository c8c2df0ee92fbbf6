// The command line of a plain `polyrun`, as data.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "command_line.hpp"
#include "logging.hpp"
#include "polyrun/core/value.hpp"
#include "shared_options.hpp"

namespace polyrun::cli {

struct RunRequest {
  SharedOptions shared;
  std::vector<std::string> files;
  std::vector<std::string> snippets;
  std::vector<Member> variables;
  std::optional<std::string> dump_path;
  LogLevel log_level = LogLevel::Off;
  bool trace = false;
  bool help = false;
  bool version = false;
  bool list_languages = false;
};

/// The options, set up to fill in `request`.
CommandLine run_command_line(RunRequest& request, const Registry& registry);

/// Throws UsageError unless the request names something to run, and its parts agree.
void validate(const RunRequest& request, const Registry& registry);

}  // namespace polyrun::cli
