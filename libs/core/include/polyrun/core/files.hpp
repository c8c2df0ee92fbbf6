// Reads a program's bytes, up to the size that a source may have.
#pragma once

#include <string>

#include "polyrun/core/budget.hpp"
#include "polyrun/core/io.hpp"
#include "polyrun/core/options.hpp"

namespace polyrun {

/// Throws Stop if the stream fails, outlasts `budget` or is too long for a source.
std::string read_to_end(Reader& reader, const Budget& budget);

struct ReadPolicy {
  /// False refuses pipes and devices, which a program could name to make its reader wait.
  bool allow_streams = true;
  Locale locale = Locale::English;
  const Budget* budget = nullptr;
};

/// Throws Error (BadUsage), which says why the file cannot be read, or Stop.
std::string read_file(const std::string& path, const ReadPolicy& policy = {});

bool is_folder(const std::string& path);

}  // namespace polyrun
