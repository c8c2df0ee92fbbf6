#include "dap/launch_arguments.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "debug/messages.hpp"
#include "polyrun/tooling/run_options.hpp"

namespace polyrun::tooling::dap {
namespace {

namespace say = debug::say;

/// These write to the process's streams, or run something other than the program.
constexpr std::array<std::string_view, 6> unsuitable_options = {
    "eval", "dump-vars", "trace", "dump-bytecode", "dump-ir", "log-level"};

std::string option_word(const Json& word) {
  if (word.is_number()) return word.dump();
  if (!word.is_string()) throw UsageError(say::wants_text, {"options[]"});
  return word.get<std::string>();
}

/// Takes `--name`, `--name=value` and `--name value`, as the command line does.
void apply_options(const Json& words, const OptionTable& table) {
  for (std::size_t index = 0; index < words.size(); ++index) {
    const std::string word = option_word(words[index]);
    const std::size_t equals = word.find('=');
    const std::string written = word.substr(0, equals);
    const Option* option = written.starts_with("--") ? table.find(written.substr(2)) : nullptr;
    if (option == nullptr) throw table.unknown(written);
    if (std::find(unsuitable_options.begin(), unsuitable_options.end(), option->name) !=
        unsuitable_options.end()) {
      throw UsageError(say::option_unsuitable, {written});
    }

    std::string value;
    if (equals != std::string::npos) {
      if (!option->takes_value()) throw UsageError(say::option_takes_no_value, {written});
      value = word.substr(equals + 1);
    } else if (option->takes_value()) {
      if (++index == words.size()) throw UsageError(say::option_lacks_value, {written});
      value = option_word(words[index]);
    }
    table.apply(option->name, value);
  }
}

debug::Granularity granularity_named(const std::string& name) {
  if (name != "line" && name != "word") throw UsageError(say::wants_granularity);
  return name == "word" ? debug::Granularity::Word : debug::Granularity::Line;
}

}  // namespace

debug::Launch read_launch(const Arguments& arguments, const Registry& registry,
                          const Options& defaults) {
  RunSettings settings{.options = defaults};
  apply_options(arguments.list("options"), run_options(settings, registry));
  debug::Launch launch;
  launch.invocation.path = arguments.required_text("program");
  launch.invocation.language = std::move(settings.language);
  launch.invocation.options = std::move(settings.options);
  launch.invocation.variables = std::move(settings.variables);
  launch.input = arguments.text("input");
  launch.stops_on_entry = arguments.flag("stopOnEntry");
  launch.stops_at_end = arguments.flag("stopAtEnd");
  launch.debugs = !arguments.flag("noDebug");
  launch.granularity = granularity_named(arguments.text("granularity").value_or("line"));
  const Arguments sources = arguments.object("sources");
  for (const auto& source : sources.json().items()) {
    launch.sources[source.key()] = sources.required_text(source.key());
  }
  return launch;
}

}  // namespace polyrun::tooling::dap
