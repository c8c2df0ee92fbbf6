// The command line of a plain `polyrun`, as data.
#pragma once

#include <string>
#include <vector>

#include "polyrun/tooling/run_options.hpp"

namespace polyrun::cli {

struct RunRequest {
  tooling::RunSettings settings;
  std::vector<std::string> files;
  bool help = false;
  bool version = false;
  bool list_languages = false;
};

/// The options, set up to fill in `request`.
tooling::OptionTable request_options(RunRequest& request, const Registry& registry);

/// Throws UsageError unless the request names something to run, and its parts agree.
void validate(const RunRequest& request, const Registry& registry);

/// Advice if `fault` is about an operand that was never meant as a program: an argument for the
/// script, as in `./s.trl 5`, or another interpreter's subcommand, as in `polyrun y f.trl`.
std::string stray_operand_hint(const RunRequest& request, const Registry& registry,
                               const Diagnostic& fault);

}  // namespace polyrun::cli
