// The few words that the REPL answers itself.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "polyrun/core/frontend.hpp"

namespace polyrun::tooling {

struct ReplCommand {
  enum class Action : std::uint8_t { Help, Exit };

  /// The name that a program could define to take the command's place.
  std::string name;
  Action action;
  bool is_turkish;
};

/// Takes `help`, `yardım`, `exit`, `quit` and `çık`, in any case, with or without Turkish letters,
/// and as other REPLs spell them: `#çık`, `exit()`, `.exit`, `:quit`.
std::optional<ReplCommand> parse_repl_command(std::string_view line);

std::string repl_help(const FrontendInfo& language, Locale locale);

}  // namespace polyrun::tooling
