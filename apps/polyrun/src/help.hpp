// The texts of --help, --version and --list-langs.
#pragma once

#include <string>

#include "command_line.hpp"
#include "polyrun/core/registry.hpp"

namespace polyrun::cli {

std::string help_text(const CommandLine& line, const Registry& registry);
std::string version_text();
/// The ids alone, with commas between.
std::string language_ids(const Registry& registry);
std::string language_table(const Registry& registry);

}  // namespace polyrun::cli
