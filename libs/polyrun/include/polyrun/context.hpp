// The embedding API: evaluate any language, call its functions, share values, set limits.
//
// A context never prints, exits or throws a program's error; it returns what happened. One thread
// at a time may use it, but for `cancel`. Separate contexts share nothing.
#pragma once

#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/core/io.hpp"
#include "polyrun/core/options.hpp"
#include "polyrun/core/registry.hpp"
#include "polyrun/core/runtime.hpp"
#include "polyrun/core/typed_function.hpp"
#include "polyrun/core/value.hpp"
#include "polyrun/core/variables.hpp"

namespace polyrun {

/// A registry of the built-in languages, to which a host may add its own.
Registry builtin_languages();

/// How a context reaches the world. Anything may be left out.
struct Host {
  /// Without one, input is empty.
  std::shared_ptr<Reader> input = {};
  /// Without one, output is collected in Result::output.
  std::shared_ptr<Writer> output = {};
  /// Hears each diagnostic in its place among the output. A warning may wait a moment, and is left
  /// out if the run then fails for the very fault that it names.
  DiagnosticHandler on_diagnostic = {};
  TraceHandler on_trace = {};
  LogHandler on_log = {};
  /// For polyrun's own debugger and tracer; usually null.
  Probe* probe = nullptr;
};

struct Result {
  Status status = Status::Success;
  /// Warnings in order, then the error if there was one.
  std::vector<Diagnostic> diagnostics = {};
  /// What the program printed, if the host gave no Writer.
  std::string output = {};

  bool ok() const { return status == Status::Success; }
};

struct CallResult : Result {
  /// What the function gave back. Null if it gave nothing back, or failed.
  Value value = {};
};

/// A program to evaluate: a file, or code in memory.
struct Script {
  /// The file's path, or what diagnostics call the code.
  std::string name = {};
  /// An id or an alias; may be empty if `name` has a known extension.
  std::string language = {};
  /// Unset, the file is read.
  std::optional<std::string> code = {};
};

/// A program that has been parsed once, and runs in the context that compiled it. It keeps that
/// context's state alive, and only the thread that may use the context may run or destroy it.
class CompiledProgram {
 public:
  /// False if it could not be read or parsed, in which case `run` only repeats why.
  bool ok() const;
  /// What was found in compiling it: warnings, then the error if there was one.
  const std::vector<Diagnostic>& diagnostics() const;

  /// Runs it with the variables and the limits that the context has now.
  Result run(RunMode mode = {}) const;

 private:
  friend class Context;
  struct Body;

  explicit CompiledProgram(std::shared_ptr<Body> body) : body_(std::move(body)) {}

  std::shared_ptr<Body> body_;
};

class Context {
 public:
  explicit Context(Options options = {}, Host host = {}, Registry registry = builtin_languages());
  Context(Context&&) noexcept;
  Context& operator=(Context&&) noexcept;
  ~Context();

  Result eval(std::string_view language, std::string code);
  Result eval_file(std::string path, std::string_view language = {});
  /// Runs the scripts in order, up to the first error. `mode` is for the last of them. Limits count
  /// from the start of each evaluation, which is one `eval`, `eval_file`, `run` or `call`.
  Result run(std::vector<Script> scripts, RunMode mode = {});

  /// Runs a function that a program has defined, such as `"price"`, or `"maths:factorial"` for one
  /// that is a member of a block.
  CallResult call(std::string_view name, std::span<const Value> arguments);
  CallResult call(std::string_view name, std::initializer_list<Value> arguments = {}) {
    return call(name, std::span(arguments.begin(), arguments.size()));
  }

  /// Reads and parses a program, with all that it imports, but does not run it.
  CompiledProgram compile(std::string_view language, std::string code);
  CompiledProgram compile_file(std::string path, std::string_view language = {});

  /// Nothing if there is no such variable, or if a copy of it would outgrow the memory limit.
  std::optional<Value> get(std::string_view name) const;
  /// Programs see the variable from now on, and so do the files they import.
  void set(std::string_view name, Value value);
  /// Offers a C++ function of `arity` arguments to languages that have calls.
  void define(std::string_view name, std::size_t arity, HostFunction::Body body);
  /// The same for a function with ordinary parameters, such as `[](double a, double b) { ... }`.
  template <TypedFunction Callable>
  void define(std::string_view name, Callable function) {
    set(name, Value::function(make_host_function(std::string(name), std::move(function))));
  }
  const Variables& variables() const;

  /// Ends the evaluation in progress with Status::Cancelled; with none in progress, the next one.
  /// Safe from any thread, and from a signal handler.
  void cancel() noexcept;

  /// Changes apply from the next evaluation.
  Options& options();
  const Registry& registry() const;
  /// Session::summary of that language, or empty if it has not run.
  std::string summary(std::string_view language) const;

 private:
  friend class CompiledProgram;
  class State;

  CompiledProgram compile_script(Script script);

  std::shared_ptr<State> state_;
};

}  // namespace polyrun
