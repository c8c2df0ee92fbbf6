// The one file that includes fmt, whose header-only form is slow to compile.
#include <fmt/args.h>
#include <fmt/format.h>

#include "polyrun/core/wording.hpp"

namespace polyrun {

std::string fill(std::string_view pattern, std::initializer_list<std::string_view> arguments) {
  fmt::dynamic_format_arg_store<fmt::format_context> store;
  for (const std::string_view argument : arguments) {
    store.push_back(argument.empty() ? fmt::string_view("") : fmt::string_view(argument));
  }
  return fmt::vformat(pattern, store);
}

}  // namespace polyrun
