// What every tool is given: the languages, the user's options and three streams. A tool touches no
// other stream, so tests and hosts can run any of them in-process.
#pragma once

#include <cstdint>
#include <string>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/core/io.hpp"
#include "polyrun/core/options.hpp"
#include "polyrun/core/registry.hpp"

namespace polyrun::tooling {

struct Environment {
  const Registry& registry;
  Options options;
  /// An id or an alias that overrides extensions; empty for none.
  std::string language;
  DiagnosticHandler show;
  Reader& input;
  /// A tool lets through the Stop that a failed stream throws.
  Writer& output;
  Writer& errors;
};

/// How a tool ended, from best to worst.
enum class Verdict : std::uint8_t { Clean, FoundProblems, LimitExceeded, BadUsage };

}  // namespace polyrun::tooling
