// The errors of a file that cannot be read or placed.
#pragma once

#include <string>
#include <string_view>

#include "messages.hpp"
#include "polyrun/core/diagnostic.hpp"

namespace polyrun {

inline Error usage_error(std::string_view name, std::string message, std::string hint = {}) {
  return Error({.name = std::string(name), .message = std::move(message), .hint = std::move(hint)},
               Status::BadUsage);
}

/// Paths are quoted whole, unless they are too long to be one.
inline std::string path_text(std::string_view path) {
  return path.size() <= 1024 ? escaped(path) : excerpt(path);
}

}  // namespace polyrun
