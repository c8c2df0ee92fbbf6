// What the subcommands have in common: --help, the process's streams as a tool's Environment, and
// a Verdict as an exit status.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "command_line.hpp"
#include "polyrun/context.hpp"
#include "polyrun/tooling/environment.hpp"
#include "shared_options.hpp"

namespace polyrun::cli {

class ToolCommand {
 public:
  enum class Operands : bool { None, Paths };
  using Paths = std::vector<std::string>;
  using Tool = std::function<tooling::Verdict(const Paths&, const tooling::Environment&)>;

  /// `help` is the text above the options.
  ToolCommand(std::string_view help, Operands operands);
  ToolCommand(const ToolCommand&) = delete;
  ToolCommand& operator=(const ToolCommand&) = delete;

  CommandLine& line() { return line_; }
  SharedOptions& shared() { return shared_; }
  /// The options for reading programs and for diagnostics.
  void add_reading_options();

  /// Parses the arguments, then shows the help or runs the tool. Returns the exit status.
  int run(Arguments arguments, const Tool& tool);

 private:
  std::string_view help_;
  Operands operands_;
  Registry registry_ = builtin_languages();
  SharedOptions shared_;
  CommandLine line_;
  bool wants_help_ = false;
};

int check_command(Arguments arguments);
int format_command(Arguments arguments);
int language_server_command(Arguments arguments);
int repl_command(Arguments arguments);
int test_command(Arguments arguments);

}  // namespace polyrun::cli
