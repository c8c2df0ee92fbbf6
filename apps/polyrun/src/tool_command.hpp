// What the subcommands have in common: --help, the process's streams as a tool's Environment, and
// a Verdict as an exit status.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "command_line.hpp"
#include "polyrun/context.hpp"
#include "polyrun/tooling/environment.hpp"
#include "polyrun/tooling/run_options.hpp"

namespace polyrun::cli {

class ToolCommand {
 public:
  enum class Operands : bool { None, Paths };
  using Paths = std::vector<std::string>;
  using Tool = std::function<tooling::Verdict(const Paths&, const tooling::Environment&)>;

  /// `help` is the text above the options.
  ToolCommand(Sentence help, Operands operands);
  ToolCommand(const ToolCommand&) = delete;
  ToolCommand& operator=(const ToolCommand&) = delete;

  const Registry& registry() const { return registry_; }
  /// What the options of a run write to, and what the tool's Environment is made from.
  tooling::RunSettings& settings() { return settings_; }

  /// Adds an option of the command's own.
  void add(tooling::Option option);
  void add_group(tooling::OptionGroup group);
  /// The options for reading programs and for diagnostics.
  void add_reading_options();

  /// Parses the arguments, then shows the help or runs the tool. Returns the exit status.
  int run(Arguments arguments, const Tool& tool);

 private:
  Sentence help_;
  Operands operands_;
  Registry registry_ = builtin_languages();
  tooling::RunSettings settings_;
  tooling::OptionTable options_;
  bool wants_help_ = false;
};

int check_command(Arguments arguments);
int debug_command(Arguments arguments);
int format_command(Arguments arguments);
int language_server_command(Arguments arguments);
int repl_command(Arguments arguments);
int test_command(Arguments arguments);

}  // namespace polyrun::cli
