// The breakpoints that a client has asked for, and the lines on which they land. A client may set
// them before it launches the program, so they are kept here and placed again when it does.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "dap/arguments.hpp"
#include "dap/conventions.hpp"
#include "debug/debugger.hpp"

namespace polyrun::tooling::dap {

class BreakpointRequests {
 public:
  /// All three must outlive it.
  BreakpointRequests(const Registry& registry, const Options& options,
                     const Conventions& conventions)
      : registry_(registry), options_(options), conventions_(conventions) {}

  /// Answers `setBreakpoints`.
  Json set(const Arguments& arguments);
  /// Gives a new debugger the breakpoints so far. Returns those that have now landed elsewhere.
  std::vector<Json> attach(debug::Debugger& debugger);

 private:
  struct Requested {
    std::uint64_t id;
    debug::Breakpoint breakpoint;
    /// The first line from its own on that has a step; 0 if none has.
    std::uint32_t landing = 0;
  };

  void place(const std::string& path, std::vector<Requested>& breakpoints);
  Json describe(const std::string& path, const Requested& requested) const;

  const Registry& registry_;
  const Options& options_;
  const Conventions& conventions_;
  debug::Debugger* debugger_ = nullptr;
  std::map<std::string, std::vector<Requested>> by_path_;
  std::uint64_t last_id_ = 0;
};

}  // namespace polyrun::tooling::dap
