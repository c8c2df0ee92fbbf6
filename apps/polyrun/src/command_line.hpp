// From the words of a command line to the options of an OptionTable.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "polyrun/core/registry.hpp"
#include "polyrun/tooling/option.hpp"

namespace polyrun::cli {

using Arguments = std::span<const std::string>;
using tooling::UsageError;

/// Applies each option given, in order, and returns the other arguments. Throws UsageError.
/// argument_parser.cpp, which defines it, is the only file that needs Boost.Program_options.
std::vector<std::string> parse_arguments(Arguments arguments, const tooling::OptionTable& table);

/// The language of --help: that of --messages, or else the system's. It does not need the arguments
/// to make sense.
Locale help_locale(Arguments arguments);
/// The language of a usage error: as for --help, but a program's own language counts too.
Locale usage_locale(Arguments arguments, const Registry& registry);

/// -h and --help, which set `wanted`.
tooling::Option help_option(bool& wanted);

}  // namespace polyrun::cli
