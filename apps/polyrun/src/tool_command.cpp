#include "tool_command.hpp"

#include <unistd.h>

#include "messages.hpp"
#include "polyrun/core/descriptor_io.hpp"
#include "polyrun/core/explain.hpp"
#include "polyrun/core/wording.hpp"
#include "terminal.hpp"

namespace polyrun::cli {

ToolCommand::ToolCommand(Sentence help, Operands operands) : help_(help), operands_(operands) {
  add_group({{"Options", "Seçenekler"}, {help_option(wants_help_)}});
}

void ToolCommand::add(tooling::Option option) {
  options_.groups.front().options.push_back(std::move(option));
}

void ToolCommand::add_group(tooling::OptionGroup group) {
  options_.groups.push_back(std::move(group));
}

void ToolCommand::add_reading_options() {
  add_group(tooling::reading_options(settings_, registry_));
  add_group(tooling::diagnostic_options(settings_));
}

int ToolCommand::run(Arguments arguments, const Tool& tool) {
  const Paths paths = parse_arguments(arguments, options_);
  if (wants_help_) {
    const Locale locale = help_locale(arguments);
    print_output(std::string(help_.in(locale)) + options_.describe(locale));
    return exit_success;
  }
  if (operands_ == Operands::Paths && paths.empty()) throw UsageError(messages::needs_path);
  if (operands_ == Operands::None && !paths.empty()) {
    throw UsageError(messages::takes_no_path, {excerpt(paths.front())});
  }

  DescriptorReader input(STDIN_FILENO);
  DescriptorWriter output(STDOUT_FILENO);
  DescriptorWriter errors(STDERR_FILENO);
  const DiagnosticPrinter printer(registry_, settings_);
  try {
    switch (tool(paths, {registry_, settings_.options, settings_.language, printer, input, output,
                         errors})) {
      case tooling::Verdict::Clean: return exit_success;
      case tooling::Verdict::FoundProblems: break;
      case tooling::Verdict::LimitExceeded: return exit_limit;
      case tooling::Verdict::BadUsage: return exit_usage;
    }
    return exit_failure;
  } catch (const UsageError&) {
    throw;
  } catch (...) {
    return printer.fail(explain_current_exception(settings_.options, nullptr));
  }
}

}  // namespace polyrun::cli
