// The options that several commands take, in groups, so that each command offers just those that
// mean something to it.
#pragma once

#include <optional>
#include <string>

#include "command_line.hpp"
#include "polyrun/core/options.hpp"
#include "polyrun/core/registry.hpp"
#include "polyrun/core/render.hpp"

namespace polyrun::cli {

struct SharedOptions {
  Options options;
  /// Empty to go by each file's extension.
  std::string language;
  /// Unset: rich on a terminal, else plain.
  std::optional<DiagnosticFormat> diagnostics;
};

/// --lang, --compat, --encoding, --no-imports, and the settings that the languages declare.
void add_source_options(CommandLine& line, SharedOptions& shared, const Registry& registry);
/// --diagnostics, --messages and --no-warnings.
void add_diagnostic_options(CommandLine& line, SharedOptions& shared);
/// --max-steps, --max-memory, --max-depth, --max-output and --timeout.
void add_limit_options(CommandLine& line, SharedOptions& shared);
/// --jit and --no-optimise.
void add_engine_options(CommandLine& line, SharedOptions& shared);

}  // namespace polyrun::cli
