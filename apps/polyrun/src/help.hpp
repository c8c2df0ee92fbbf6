// The texts of --help, --version and --list-langs.
#pragma once

#include <string>

#include "polyrun/core/registry.hpp"
#include "polyrun/tooling/option.hpp"

namespace polyrun::cli {

std::string help_text(const tooling::OptionTable& options, const Registry& registry, Locale locale);
std::string version_text();
/// The ids alone, with commas between.
std::string language_ids(const Registry& registry);
std::string language_table(const Registry& registry, Locale locale);

}  // namespace polyrun::cli
