// Errors and warnings as data. Frontends say what is wrong and where; how that looks on a terminal,
// in a log or in an editor is decided elsewhere.
#pragma once

#include <cstdint>
#include <exception>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "polyrun/core/source.hpp"

namespace polyrun {

enum class Severity : std::uint8_t { Error, Warning };

/// How an evaluation ended.
enum class Status : std::uint8_t {
  Success,
  /// The program has an error, or its input or output failed.
  Failed,
  /// Nothing ran: an unknown language, or a file that cannot be read or placed.
  BadUsage,
  LimitExceeded,
  Cancelled,
  /// The reader of the output went away. There is no diagnostic, as nobody did anything wrong.
  OutputClosed,
};

struct CallSite {
  Location location = {};
  std::string callee = {};
};

/// The calls that were active, outermost first. Of a deep chain only the two ends are kept.
struct Traceback {
  static constexpr std::size_t kept_at_each_end = 10;

  std::vector<CallSite> calls = {};
  /// How many calls are missing after the first `kept_at_each_end`.
  std::size_t omitted = 0;
};

/// A change to a source's text. An empty span inserts, and an empty replacement deletes.
struct Edit {
  Span span = {};
  std::string replacement = {};
};

struct Diagnostic {
  Severity severity = Severity::Error;
  /// The kind of fault, in the language's own terms: `Syntax Error`.
  std::string name = {};
  std::string message = {};
  Location location = {};
  /// What to try instead; empty unless there is something good to say.
  std::string hint = {};
  Traceback traceback = {};
  /// The id of the frontend that words its plain form. The core fills it in.
  std::string language = {};
  /// What would mend the fault, in the source of `location`.
  std::optional<Edit> edit = {};
};

using DiagnosticHandler = std::function<void(const Diagnostic&)>;

/// Ends an evaluation with a diagnostic. Hosts never see it thrown; they get the data.
class Error : public std::exception {
 public:
  explicit Error(Diagnostic diagnostic, Status status = Status::Failed)
      : diagnostic_(std::move(diagnostic)), status_(status) {}

  const char* what() const noexcept override { return diagnostic_.message.c_str(); }
  Diagnostic& diagnostic() { return diagnostic_; }
  const Diagnostic& diagnostic() const { return diagnostic_; }
  Status status() const { return status_; }

 private:
  Diagnostic diagnostic_;
  Status status_;
};

}  // namespace polyrun
