// The words that may follow `polyrun` to make it do something other than run programs.
#pragma once

#include <string_view>
#include <vector>

#include "command_line.hpp"

namespace polyrun::cli {

struct Subcommand {
  std::string_view name;
  /// What follows the name in `polyrun --help`: `PATH...`.
  Sentence operands;
  Sentence summary;
  /// Gets the arguments after the name, and returns the exit status. May throw UsageError, Error or
  /// Stop, which `dispatch` reports.
  int (*run)(Arguments arguments);
};

std::vector<Subcommand> subcommands();

/// What `polyrun` does when its first argument is no subcommand.
int run_programs(Arguments arguments);

/// Does all that the arguments after `polyrun` ask, and returns the exit status.
int dispatch(Arguments arguments);

}  // namespace polyrun::cli
