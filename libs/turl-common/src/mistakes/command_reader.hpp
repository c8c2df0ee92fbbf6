// Reads a faulty command the way its writer probably meant it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "polyrun/turl-common/mistakes/dialect.hpp"
#include "polyrun/turl-common/mistakes/scope.hpp"

namespace polyrun::turl {

struct Reading {
  /// All that was read. It may hold more than the one command that the real parser saw.
  Span span;
  /// If the command was not understood, those that it began.
  std::vector<Intent> intents = {};
  /// A foreign comment that ends the command, in Turl's form.
  std::string comment = {};
  /// What stands in the way of a correction, or else the first slip.
  std::optional<Slip> slip = {};
  bool is_understood = false;
  /// `slip` is the reason that it was not.
  bool is_refused = false;
};

Reading read_command(const Dialect& dialect, const Scope& scope, Span command);

}  // namespace polyrun::turl
