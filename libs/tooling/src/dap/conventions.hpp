// How one client counts lines and columns, and which language it reads.
#pragma once

#include <cstdint>

#include "polyrun/core/options.hpp"

namespace polyrun::tooling::dap {

struct Conventions {
  /// The client's number for the first line, and for the first column: 0 or 1.
  std::uint32_t first_line = 1;
  std::uint32_t first_column = 1;
  Locale locale = Locale::English;

  std::uint32_t to_client(std::uint32_t line) const { return line - 1 + first_line; }
  std::uint32_t from_client(std::uint32_t line) const { return line + 1 - first_line; }
};

}  // namespace polyrun::tooling::dap
