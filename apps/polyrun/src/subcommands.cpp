#include "subcommands.hpp"

#include "tool_command.hpp"

namespace polyrun::cli {

std::vector<Subcommand> subcommands() {
  return {
      {"repl", "--lang ID", "try a language line by line", repl_command},
      {"check", "PATH...", "find errors without running", check_command},
      {"fmt", "[--check|--write] PATH...", "put programs in the standard style", format_command},
      {"test", "PATH...", "compare programs with their expected output", test_command},
      {"lsp", "", "serve an editor as a language server", language_server_command},
  };
}

}  // namespace polyrun::cli
