// Works out what a user types into a debugger, and never changes the run.
//
// Every language understands a path, such as `pets[0]` or `point:x`, and one comparison between
// paths and literals. Those read the run directly, which keeps a condition in a hot loop cheap.
// Anything else is in the program's own language, and runs as a small program of its own, on copies
// of the variables, with no input, no output and tight limits.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "debug/compiled_conditions.hpp"
#include "debug/cursor.hpp"
#include "polyrun/core/registry.hpp"

namespace polyrun::tooling::debug {

/// Trimmed, and in NFC as the names in programs are.
std::string normalised(std::string_view expression);

/// Its methods throw UsageError for an expression that fails.
class ExpressionEvaluator {
 public:
  using Use = std::function<void(const View& result)>;

  /// `options` and `map` are those of the run.
  ExpressionEvaluator(const Registry& registry, Options options, const SourceMap& map);

  /// The result lasts only as long as the call of `use`.
  void evaluate(const Frame& frame, std::string_view expression, const Use& use) const;
  /// `condition` must be normalised. True for a true boolean, a number but 0, and any other value
  /// that is not empty.
  bool holds(const Frame& frame, std::string_view condition);

 private:
  std::optional<Debuggee::Query> query_for(const Frame& frame, std::string_view expression) const;
  /// Returns the error if there is no result. One without a name means that the language made
  /// nothing of the expression.
  std::optional<Diagnostic> run_query(const Frame& frame, std::string_view expression,
                                      const Use& use) const;

  const Registry& registry_;
  Options options_;
  const SourceMap& map_;
  CompiledConditions conditions_;
};

}  // namespace polyrun::tooling::debug
