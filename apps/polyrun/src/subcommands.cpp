#include "subcommands.hpp"

#include <string>

#include "messages.hpp"
#include "polyrun/context.hpp"
#include "polyrun/core/explain.hpp"
#include "polyrun/core/wording.hpp"
#include "terminal.hpp"
#include "tool_command.hpp"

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

}  // namespace

std::vector<Subcommand> subcommands() {
  constexpr Sentence paths{"PATH...", "YOL..."};
  return {
      {"repl",
       {"--lang ID", "--lang DİL"},
       {"try a language line by line", "yazılanı satır satır çalıştırır"},
       repl_command},
      {"check",
       paths,
       {"find errors without running", "çalıştırmadan hataları bulur"},
       check_command},
      {"fmt",
       {"[--check|--write] PATH...", "[--check|--write] YOL..."},
       {"put programs in the standard style", "programları standart biçime getirir"},
       format_command},
      {"test",
       paths,
       {"compare programs with their expected output",
        "programları beklenen çıktılarıyla karşılaştırır"},
       test_command},
      {"lsp",
       {},
       {"serve an editor as a language server", "düzenleyicilere dil sunucusu olarak hizmet eder"},
       language_server_command},
      {"dap",
       {},
       {"serve an editor as a debugger", "düzenleyicilere hata ayıklayıcı olarak hizmet eder"},
       debug_command},
  };
}

int dispatch(Arguments arguments) {
  for (const Subcommand& command : subcommands()) {
    if (arguments.empty() || arguments.front() != command.name) continue;
    return run_reporting_errors("polyrun " + arguments.front(), command.run, arguments.subspan(1));
  }
  return run_reporting_errors("polyrun", run_programs, arguments);
}

}  // namespace polyrun::cli
