// Works out the value of an assignment. Running, checking and the C++ interface differ only in
// where they keep their variables, which is the Scope.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "datum.hpp"
#include "parser.hpp"
#include "polyrun/core/value.hpp"

namespace polyrun::turtlescript {

class Scope {
 public:
  virtual ~Scope() = default;

  /// The datum's text stays valid at least until the next call.
  virtual std::optional<Datum> find(std::string_view name) = 0;
  /// For a name that `find` misses: the kind of its value, if it has one with no form here.
  virtual std::optional<Value::Kind> formless(std::string_view /*name*/) { return std::nullopt; }
  /// The name that is a typing slip away.
  virtual std::optional<std::string> near_name(std::string_view /*name*/) { return std::nullopt; }
};

/// What a statement comes to: a datum, an error, a warning, or a datum with a warning.
struct Outcome {
  std::optional<Datum> datum;
  std::optional<Diagnostic> diagnostic;
};

/// A malformed `statement` must be the last that `parser` read.
Outcome evaluate(Parser& parser, const Statement& statement, Scope& scope);

/// A name as it is compared, which is in NFC. The result points into `name` or `storage`.
std::string_view canonical_name(std::string_view name, std::string& storage);

}  // namespace polyrun::turtlescript
