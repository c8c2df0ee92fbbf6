// The one description of a run's options. They come in groups, so that each command offers those
// that mean something to it. The actions write to the RunSettings given, which must outlive them.
//
//     RunSettings settings;
//     run_options(settings, registry).apply("max-steps", "1000");
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "polyrun/core/options.hpp"
#include "polyrun/core/registry.hpp"
#include "polyrun/core/render.hpp"
#include "polyrun/core/value.hpp"
#include "polyrun/tooling/option.hpp"

namespace polyrun::tooling {

enum class LogLevel : std::uint8_t { Trace, Debug, Info, Warning, Error, Off };

/// What the options of a run ask for.
struct RunSettings {
  Options options;
  /// Empty to go by each file's extension.
  std::string language;
  /// Unset: rich on a terminal, else plain.
  std::optional<DiagnosticFormat> diagnostics;
  std::vector<std::string> snippets;
  std::vector<Member> variables;
  /// Where the final variables go; `-` is standard output.
  std::optional<std::string> dump_path;
  bool trace = false;
  LogLevel log_level = LogLevel::Off;
};

/// Every option of a run: the groups below, and those that only a whole run has, such as --set.
OptionTable run_options(RunSettings& settings, const Registry& registry);

/// --lang, --compat, --encoding, --no-imports, and the settings that the languages declare.
OptionGroup reading_options(RunSettings& settings, const Registry& registry);
/// --diagnostics, --messages and --no-warnings.
OptionGroup diagnostic_options(RunSettings& settings);
/// --max-steps, --max-memory, --max-depth, --max-output and --timeout.
OptionGroup limit_options(RunSettings& settings);
/// --jit and --no-optimise.
OptionGroup engine_options(RunSettings& settings);
Option trace_option(RunSettings& settings);

}  // namespace polyrun::tooling
