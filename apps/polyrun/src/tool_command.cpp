#include "tool_command.hpp"

#include <unistd.h>

#include "polyrun/core/descriptor_io.hpp"
#include "polyrun/core/explain.hpp"
#include "polyrun/core/wording.hpp"
#include "terminal.hpp"

namespace polyrun::cli {

ToolCommand::ToolCommand(std::string_view help, Operands operands)
    : help_(help), operands_(operands) {
  line_.flag("help,h", "show this help", wants_help_);
}

void ToolCommand::add_reading_options() {
  add_source_options(line_, shared_, registry_);
  add_diagnostic_options(line_, shared_);
}

int ToolCommand::run(Arguments arguments, const Tool& tool) {
  const Paths paths = line_.parse(arguments);
  if (wants_help_) {
    print_output(std::string(help_) + line_.describe());
    return exit_success;
  }
  if (operands_ == Operands::Paths && paths.empty()) throw UsageError("name a file or a folder");
  if (operands_ == Operands::None && !paths.empty()) {
    throw UsageError(fill("this takes only options, and '{}' is none", {excerpt(paths.front())}));
  }

  DescriptorReader input(STDIN_FILENO);
  DescriptorWriter output(STDOUT_FILENO);
  DescriptorWriter errors(STDERR_FILENO);
  const DiagnosticPrinter printer(registry_, shared_);
  try {
    switch (tool(paths,
                 {registry_, shared_.options, shared_.language, printer, input, output, errors})) {
      case tooling::Verdict::Clean: return exit_success;
      case tooling::Verdict::FoundProblems: break;
      case tooling::Verdict::LimitExceeded: return exit_limit;
      case tooling::Verdict::BadUsage: return exit_usage;
    }
    return exit_failure;
  } catch (const UsageError&) {
    throw;
  } catch (...) {
    return printer.fail(explain_current_exception(shared_.options, nullptr));
  }
}

}  // namespace polyrun::cli
