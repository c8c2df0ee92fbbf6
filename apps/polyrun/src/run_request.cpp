#include "run_request.hpp"

#include <algorithm>

#include "command_line.hpp"
#include "help.hpp"
#include "messages.hpp"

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

}  // namespace polyrun::cli
