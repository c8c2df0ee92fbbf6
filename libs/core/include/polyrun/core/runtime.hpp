// Everything a running program can reach. A frontend that goes through it for input, output, steps
// and memory obeys every limit without knowing of any.
#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "polyrun/core/budget.hpp"
#include "polyrun/core/io.hpp"
#include "polyrun/core/variables.hpp"
#include "polyrun/core/workspace.hpp"

namespace polyrun {

class Probe;

/// What the host wants of one evaluation, beyond running it.
struct RunMode {
  /// False if nobody will look at the variables afterwards, so they need not be stored.
  bool keep_variables = true;
  /// For a language whose only result is its variables: print them.
  bool print_result = false;
  /// One entry of a conversation: what it leaves unfinished, such as a stack, waits for the next.
  bool interactive = false;
};

/// Hears of each step after it ran: where it is, and what it changed (possibly nothing).
using TraceHandler = std::function<void(const Location& step, std::string_view change)>;
/// Hears what the engines are doing, for people who debug them.
using LogHandler = std::function<void(std::string_view message)>;

struct Runtime {
  Workspace& workspace;
  Budget& budget;
  Input& input;
  Output& output;
  /// Read what the program mentions from here, and store what it assigned, also when it fails.
  Variables& variables;
  RunMode mode = {};
  /// Runs a file of any language on its own, under this run's limits, and returns the variables it
  /// ends with, as a record. Throws Error or Stop, worded by that file's language.
  std::function<Value(const Document&)> run_module = {};
  /// Either may be empty.
  TraceHandler trace = {};
  LogHandler log = {};
  /// For polyrun's own debugger and tracer; usually null.
  Probe* probe = nullptr;

  const Options& options() const { return workspace.options(); }
  std::optional<std::string_view> read_line() { return input.read_line(output, budget); }
  std::optional<std::string_view> read_word() { return input.read_word(output, budget); }
};

}  // namespace polyrun
