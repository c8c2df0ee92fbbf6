// `polyrun check`, `fmt` and `lsp`: the subcommands that read programs and never run them.
#include "polyrun/tooling/check.hpp"
#include "polyrun/tooling/format.hpp"
#include "polyrun/tooling/language_server.hpp"
#include "tool_command.hpp"

namespace polyrun::cli {
namespace {

constexpr std::string_view check_help = R"(Usage: polyrun check [OPTION]... PATH...

Reports every error and warning that can be found without running. A PATH is a file, a folder to
search, or - for standard input. Exits with 1 if there is an error; warnings alone give 0.
)";

constexpr std::string_view format_help =
    R"(Usage: polyrun fmt [--check | --write] [OPTION]... PATH...

Prints programs in their language's standard style. A PATH is a file, a folder to search, or - for
standard input. A malformed program is reported and left as it is.
)";

constexpr std::string_view language_server_help = R"(Usage: polyrun lsp [OPTION]...

Serves an editor over standard input and output, in the Language Server Protocol. Here, --lang is
for files whose language neither the editor nor the extension tells.
)";

}  // namespace

int check_command(Arguments arguments) {
  ToolCommand command(check_help, ToolCommand::Operands::Paths);
  command.add_reading_options();
  return command.run(arguments, tooling::check_paths);
}

int format_command(Arguments arguments) {
  ToolCommand command(format_help, ToolCommand::Operands::Paths);
  bool check = false;
  bool write = false;
  command.line().flag("check", "list the files that would change, and exit with 1 if any", check);
  command.line().flag("write", "change the files in place", write);
  command.add_reading_options();
  return command.run(arguments, [&](const auto& paths, const tooling::Environment& environment) {
    if (check && write) throw UsageError("give --check or --write, not both");
    using enum tooling::FormatMode;
    return tooling::format_paths(paths, check ? Check : write ? Write : Print, environment);
  });
}

int language_server_command(Arguments arguments) {
  ToolCommand command(language_server_help, ToolCommand::Operands::None);
  bool uses_stdio = true;
  command.line().flag("stdio", "no effect; some editors always pass it", uses_stdio);
  command.add_reading_options();
  return command.run(arguments, [](const auto&, const tooling::Environment& environment) {
    return tooling::serve_language_protocol(environment, POLYRUN_VERSION);
  });
}

}  // namespace polyrun::cli
