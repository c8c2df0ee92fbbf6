#include "shared_options.hpp"

#include <set>

#include "option_values.hpp"
#include "polyrun/core/encoding.hpp"

namespace polyrun::cli {
namespace {

void add_language_settings(CommandLine& line, Options& options, const Registry& registry) {
  std::set<std::string_view> declared;
  for (const auto& frontend : registry.frontends()) {
    for (const Setting& setting : frontend->info().settings) {
      if (!declared.insert(setting.name).second) continue;
      const std::string name(setting.name);
      line.option(name, std::string(setting.value_name), std::string(setting.help),
                  [&options, name](const std::string& value) { options.settings[name] = value; });
    }
  }
}

}  // namespace

void add_source_options(CommandLine& line, SharedOptions& shared, const Registry& registry) {
  line.section("Reading programs");
  line.option("lang", "ID", "the language, whatever the extension says (see --list-langs)",
              [&shared](const std::string& id) {
                if (id.empty()) throw BadValue("a language's id or alias");
                shared.language = id;
              });
  line.flag("compat", "behave as the language's original interpreter does", shared.options.compat);
  line.option("encoding", "NAME", "the encoding of source files, instead of detecting it",
              [&shared](const std::string& name) {
                if (!is_known_encoding(name)) {
                  throw BadValue("an encoding such as utf-8, utf-16le or windows-1254");
                }
                shared.options.encoding = name;
              });
  line.flag("no-imports", "open no file but the program", shared.options.imports, false);
  add_language_settings(line, shared.options, registry);
}

void add_diagnostic_options(CommandLine& line, SharedOptions& shared) {
  line.section("Errors and warnings");
  line.option("diagnostics", "FORM", "auto (rich on a terminal), plain, rich or json",
              [&shared](const std::string& form) {
                shared.diagnostics = parse_choice<std::optional<DiagnosticFormat>>(
                    form, {{"auto", std::nullopt},
                           {"plain", DiagnosticFormat::Plain},
                           {"rich", DiagnosticFormat::Rich},
                           {"json", DiagnosticFormat::Json}});
              });
  line.option("messages", "tr|en", "Turkish or English, where a language has both",
              [&shared](const std::string& locale) {
                shared.options.messages = parse_choice<Locale>(
                    locale, {{"tr", Locale::Turkish}, {"en", Locale::English}});
              });
  line.flag("no-warnings", "report errors only", shared.options.warnings, false);
}

void add_limit_options(CommandLine& line, SharedOptions& shared) {
  Limits& limits = shared.options.limits;
  line.section("Limits");
  line.option("max-steps", "N", "loop passes, jumps back and calls",
              [&limits](const std::string& text) { limits.max_steps = parse_count(text); });
  line.option("max-memory", "SIZE", "memory for the program's values, as in 64M (default 2G)",
              [&limits](const std::string& text) { limits.max_memory = parse_size(text); });
  line.option("max-depth", "N", "calls active at once (default 100000)",
              [&limits](const std::string& text) { limits.max_depth = parse_count(text); });
  line.option("max-output", "SIZE", "bytes printed",
              [&limits](const std::string& text) { limits.max_output = parse_size(text); });
  line.option("timeout", "SECONDS", "time by the clock, also while waiting for input",
              [&limits](const std::string& text) { limits.timeout = parse_seconds(text); });
}

void add_engine_options(CommandLine& line, SharedOptions& shared) {
  Options& options = shared.options;
  line.section("The engine");
  line.option("jit", "auto|on|off", "compile hot code, all code or none to machine code",
              [&options](const std::string& mode) {
                options.jit = parse_choice<JitMode>(
                    mode, {{"auto", JitMode::Auto}, {"on", JitMode::On}, {"off", JitMode::Off}});
              });
  line.flag("no-optimise", "skip the compiler's analyses; only the speed changes", options.optimise,
            false);
}

}  // namespace polyrun::cli
