// What every command says and how it ends: stdout, diagnostics on stderr, and the exit status.
#pragma once

#include <string_view>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/core/registry.hpp"
#include "polyrun/core/render.hpp"
#include "polyrun/tooling/run_options.hpp"

namespace polyrun::cli {

constexpr int exit_success = 0;
constexpr int exit_failure = 1;
constexpr int exit_usage = 2;
constexpr int exit_limit = 3;

/// For a cancelled run or a closed pipe it does not return: the process ends by SIGINT or SIGPIPE,
/// which is how a shell tells those apart from a failure.
int exit_status(Status status);

/// Writes to stdout, unbuffered. Throws Stop if that fails, which `main` reports.
void print_output(std::string_view text);
/// Writes to stderr. A failure is ignored, as there is nowhere left to report it.
void print_error(std::string_view text, const Budget& patience = Budget({}));

/// True if `descriptor` is a terminal that shows colour, and NO_COLOR does not forbid it.
bool wants_colour(int descriptor);

/// A DiagnosticHandler that writes to stderr, in the form the user chose.
class DiagnosticPrinter {
 public:
  /// `registry` must outlive it.
  DiagnosticPrinter(const Registry& registry, const tooling::RunSettings& settings)
      : registry_(&registry),
        format_(settings.diagnostics),
        messages_(settings.options.messages),
        limits_(settings.options.limits) {}

  void operator()(const Diagnostic& diagnostic) const;

  /// Prints the error, unless it is a closed pipe, and returns its exit status.
  int fail(const Error& error) const;

 private:
  const Registry* registry_;
  std::optional<DiagnosticFormat> format_;
  std::optional<Locale> messages_;
  /// So that a stalled stderr cannot keep a run with a time-out waiting for ever.
  Limits limits_;
};

}  // namespace polyrun::cli
