#include "run_request.hpp"

#include <algorithm>

#include "command_line.hpp"
#include "help.hpp"
#include "messages.hpp"
#include "polyrun/core/files.hpp"
#include "polyrun/core/os.hpp"
#include "subcommands.hpp"

namespace polyrun::cli {

tooling::OptionTable request_options(RunRequest& request, const Registry& registry) {
  tooling::OptionTable table = tooling::run_options(request.settings, registry);
  table.groups.push_back({{"About polyrun", "polyrun hakkında"},
                          {{.name = "list-langs",
                            .help = {"list the languages", "dilleri listeler"},
                            .apply = tooling::stores(request.list_languages)},
                           {.name = "version",
                            .help = {"show the version", "sürümü gösterir"},
                            .apply = tooling::stores(request.version)},
                           help_option(request.help)}});
  return table;
}

void validate(const RunRequest& request, const Registry& registry) {
  const tooling::RunSettings& settings = request.settings;
  // A forgotten value would turn `--dump-vars a b` into an order to overwrite the program `a`.
  if (settings.dump_path && !registry.for_path(*settings.dump_path).empty()) {
    throw UsageError(messages::dump_over_program, {excerpt(*settings.dump_path)});
  }
  if (request.files.empty() && settings.snippets.empty()) {
    throw UsageError(messages::nothing_to_run, {language_ids(registry)});
  }
  const auto reads_of_input = std::count(request.files.begin(), request.files.end(), "-");
  if (reads_of_input > 1) throw UsageError(messages::input_read_twice);
  if (settings.language.empty() && (reads_of_input > 0 || !settings.snippets.empty())) {
    throw UsageError(messages::needs_language,
                     {reads_of_input > 0 ? "-" : "-e", language_ids(registry)});
  }
}

std::string stray_operand_hint(const RunRequest& request, const Registry& registry,
                               const Diagnostic& fault) {
  const std::vector<std::string>& files = request.files;
  const auto exists = [](const std::string& file) {
    return os::kind_of(spelling_on_disk(file)) != os::FileKind::Missing;
  };
  const auto stray = std::find_if(files.begin(), files.end(), [&](const std::string& file) {
    return file != "-" && registry.for_path(file).empty() && !exists(file);
  });
  if (stray == files.end()) return {};
  const std::string word = excerpt(*stray);
  if (fault.message.find("'" + word + "'") == std::string::npos) return {};

  const std::vector<const Frontend*> named = registry.named(request.settings.language);
  const Locale locale = request.settings.options.messages.value_or(
      named.size() == 1 ? named.front()->info().locale : Locale::English);
  if (stray != files.begin()) return messages::pass_with_set(locale, {word});
  const bool is_word = stray->find_first_of("./") == std::string::npos;
  const std::vector<Subcommand> commands = subcommands();
  if (std::any_of(commands.begin(), commands.end(),
                  [&](const Subcommand& it) { return it.name == *stray; })) {
    return messages::command_first(locale, {word, word});
  }
  if (!is_word || files.size() == 1 || !exists(files[1])) return {};
  return messages::leave_out_word(locale, {word, excerpt(files[1])});
}

}  // namespace polyrun::cli
