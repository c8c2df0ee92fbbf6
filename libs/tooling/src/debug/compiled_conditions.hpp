// A breakpoint in a loop may have its condition tested a million times, and compiling a query costs
// far more than running it. So each condition's query is compiled once, in a context of its own.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>

#include "polyrun/context.hpp"
#include "polyrun/core/probe.hpp"

namespace polyrun::tooling::debug {

class CompiledConditions {
 public:
  /// The registry must outlive it.
  CompiledConditions(const Registry& registry, Options options)
      : registry_(registry), options_(std::move(options)) {}

  /// Nothing if the query fails, or gives neither a boolean nor a number.
  std::optional<bool> test(const Frontend& language, const Debuggee::Query& query);

 private:
  struct Entry {
    Context context;
    CompiledProgram program;
  };

  const Registry& registry_;
  Options options_;
  std::map<std::string, Entry> entries_;
};

}  // namespace polyrun::tooling::debug
