#include "run_request.hpp"

#include <algorithm>

#include "help.hpp"
#include "option_values.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::cli {
namespace {

LogLevel parse_log_level(std::string_view text) {
  return parse_choice<LogLevel>(text, {{"trace", LogLevel::Trace},
                                       {"debug", LogLevel::Debug},
                                       {"info", LogLevel::Info},
                                       {"warn", LogLevel::Warning},
                                       {"error", LogLevel::Error},
                                       {"off", LogLevel::Off}});
}

void add_running_options(CommandLine& line, RunRequest& request) {
  line.section("Running");
  line.option("eval,e", "CODE", "run CODE, after any files; needs --lang",
              [&request](const std::string& code) { request.snippets.push_back(code); });
  line.option(
      "set", "NAME=VALUE", "start with this variable; may be repeated",
      [&request](const std::string& text) { request.variables.push_back(parse_assignment(text)); });
  line.option("dump-vars", "FILE", "write the final variables as JSON; - is standard output",
              [&request](const std::string& path) {
                if (path.empty()) throw BadValue("a file's name, or -");
                request.dump_path = path;
              });
  line.flag("trace", "show each step and what it changed, on standard error", request.trace);
}

}  // namespace

CommandLine run_command_line(RunRequest& request, const Registry& registry) {
  CommandLine line;
  add_running_options(line, request);
  add_source_options(line, request.shared, registry);
  add_diagnostic_options(line, request.shared);
  add_limit_options(line, request.shared);
  add_engine_options(line, request.shared);
  line.flag("dump-bytecode", "list the bytecode instead of running it",
            request.shared.options.dump_bytecode);
  line.option("log-level", "LEVEL", "trace, debug, info, warn, error or off (the default)",
              [&request](const std::string& text) { request.log_level = parse_log_level(text); });
  line.section("About polyrun");
  line.flag("list-langs", "list the languages", request.list_languages);
  line.flag("version", "show the version", request.version);
  line.flag("help,h", "show this help", request.help);
  return line;
}

void validate(const RunRequest& request, const Registry& registry) {
  // A forgotten value would turn `--dump-vars a b` into an order to overwrite the program `a`.
  if (request.dump_path && !registry.for_path(*request.dump_path).empty()) {
    throw UsageError(fill("--dump-vars would overwrite the program '{}'; give it a JSON file or -",
                          {excerpt(*request.dump_path)}));
  }
  if (request.files.empty() && request.snippets.empty()) {
    throw UsageError("nothing to run; name a FILE, or give --lang ID and -e CODE");
  }
  const auto reads_of_input = std::count(request.files.begin(), request.files.end(), "-");
  if (reads_of_input > 1) throw UsageError("standard input (-) can be read only once");
  if (request.shared.language.empty() && (reads_of_input > 0 || !request.snippets.empty())) {
    throw UsageError(fill("{} needs --lang, one of {}",
                          {reads_of_input > 0 ? "-" : "-e", language_ids(registry)}));
  }
}

}  // namespace polyrun::cli
