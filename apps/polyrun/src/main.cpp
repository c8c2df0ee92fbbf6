#include <string>
#include <vector>

#include "messages.hpp"
#include "polyrun/context.hpp"
#include "polyrun/core/explain.hpp"
#include "polyrun/core/wording.hpp"
#include "signals.hpp"
#include "subcommands.hpp"
#include "terminal.hpp"

namespace polyrun::cli {
namespace {

int run_reporting_errors(const std::string& command, int (*run)(Arguments), Arguments arguments) {
  try {
    return run(arguments);
  } catch (const UsageError& error) {
    const Locale locale = usage_locale(arguments, builtin_languages());
    print_error(messages::usage_error(locale, {escaped(error.message(locale)), command}));
    return exit_usage;
  } catch (...) {
    const Registry no_languages;
    tooling::RunSettings settings;
    settings.options.messages = help_locale(arguments);
    return DiagnosticPrinter(no_languages, settings)
        .fail(explain_current_exception(settings.options, nullptr));
  }
}

int dispatch(Arguments arguments) {
  for (const Subcommand& command : subcommands()) {
    if (arguments.empty() || arguments.front() != command.name) continue;
    return run_reporting_errors("polyrun " + arguments.front(), command.run, arguments.subspan(1));
  }
  return run_reporting_errors("polyrun", run_programs, arguments);
}

}  // namespace
}  // namespace polyrun::cli

int main(int argc, char** argv) {
  polyrun::cli::ignore_write_signals();
  return polyrun::cli::dispatch(std::vector<std::string>(argv + (argc > 0 ? 1 : 0), argv + argc));
}
