// A tool's voice: writes to the environment's streams, and remembers the worst it had to report.
#pragma once

#include <string>
#include <string_view>
#include <unordered_set>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/tooling/environment.hpp"

namespace polyrun::tooling {

class Reporter {
 public:
  explicit Reporter(const Environment& environment) : environment_(environment) {}

  void print(std::string_view text) { environment_.output.write(text, unlimited_); }
  void note(std::string_view text) { environment_.errors.write(text, unlimited_); }

  /// Shows it once, though a module is read both by itself and through each file that imports it.
  void report(const Diagnostic& diagnostic);
  /// Also takes its status into the verdict.
  void report(const Error& error);
  /// Call inside `catch (...)`. Rethrows the failure of an output, as nothing more can be said.
  void report_current_exception(const Frontend* frontend = nullptr);
  void worsen(Verdict verdict);

  Verdict verdict() const { return verdict_; }

 private:
  const Environment& environment_;
  Budget unlimited_{Limits{}};
  std::unordered_set<std::size_t> shown_;
  /// The source of the last diagnostic, and its name however the path to it was spelled.
  SourcePtr source_;
  std::string source_name_;
  Verdict verdict_ = Verdict::Clean;
};

Error bad_usage(std::string message);
/// For when no language was named and no extension tells.
Error language_needed(const Environment& environment);

/// The locale of what a tool says about no program in particular.
Locale locale_of(const Environment& environment);

}  // namespace polyrun::tooling
