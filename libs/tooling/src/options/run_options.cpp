#include "polyrun/tooling/run_options.hpp"

#include <algorithm>

#include "options/messages.hpp"
#include "polyrun/core/encoding.hpp"
#include "polyrun/tooling/option_values.hpp"

namespace polyrun::tooling {
namespace {

constexpr Sentence size_placeholder{"SIZE", "BOYUT"};

/// The action of an option whose value `parse` reads into `target`.
template <typename Target, typename Parser>
Option::Action parses(Target& target, Parser parse) {
  return [&target, parse](const std::string& text) { target = parse(text); };
}

std::string parse_dump_path(const std::string& text) {
  if (text.empty()) throw BadValue(option_messages::a_file_or_dash);
  return text;
}

std::string parse_language(const std::string& text) {
  if (text.empty()) throw BadValue(option_messages::a_language);
  return text;
}

std::string parse_encoding(const std::string& text) {
  if (!is_known_encoding(text)) throw BadValue(option_messages::an_encoding);
  return text;
}

std::optional<DiagnosticFormat> parse_diagnostic_format(std::string_view text) {
  return parse_choice<std::optional<DiagnosticFormat>>(text, {{"auto", std::nullopt},
                                                              {"plain", DiagnosticFormat::Plain},
                                                              {"rich", DiagnosticFormat::Rich},
                                                              {"json", DiagnosticFormat::Json}});
}

Locale parse_locale(std::string_view text) {
  return parse_choice<Locale>(text, {{"tr", Locale::Turkish}, {"en", Locale::English}});
}

JitMode parse_jit_mode(std::string_view text) {
  return parse_choice<JitMode>(
      text, {{"auto", JitMode::Auto}, {"on", JitMode::On}, {"off", JitMode::Off}});
}

LogLevel parse_log_level(std::string_view text) {
  return parse_choice<LogLevel>(text, {{"trace", LogLevel::Trace},
                                       {"debug", LogLevel::Debug},
                                       {"info", LogLevel::Info},
                                       {"warn", LogLevel::Warning},
                                       {"error", LogLevel::Error},
                                       {"off", LogLevel::Off}});
}

Option language_option(const Setting& setting, Options& options) {
  const bool takes_file = setting.value_name == placeholder::file.english;
  return {
      .name = setting.name,
      .value_name =
          takes_file ? placeholder::file : Sentence{setting.value_name, setting.value_name},
      .help = {setting.help, setting.turkish_help.empty() ? setting.help : setting.turkish_help},
      .apply = [&options, name = setting.name](const std::string& value) {
        options.settings[std::string(name)] = value;
      }};
}

OptionGroup running_options(RunSettings& settings) {
  return {{"Running", "Çalıştırma"},
          {{.name = "eval",
            .letter = 'e',
            .value_name = {"CODE", "KOD"},
            .help = {"run CODE, after any files; needs --lang",
                     "dosyalardan sonra KOD'u çalıştırır; --lang gerektirir"},
            .apply = [&settings](const std::string& code) { settings.snippets.push_back(code); }},
           {.name = "set",
            .value_name = {"NAME=VALUE", "AD=DEĞER"},
            .help = {"start with this variable; may be repeated",
                     "bu değişkenle başlar; birden çok kez verilebilir"},
            .apply =
                [&settings](const std::string& text) {
                  settings.variables.push_back(parse_assignment(text));
                }},
           {.name = "dump-vars",
            .value_name = placeholder::file,
            .help = {"write the final variables as JSON; - is standard output",
                     "değişkenlerin son hâlini JSON olarak yazar; - standart çıktıdır"},
            .apply = parses(settings.dump_path, parse_dump_path)}}};
}

OptionGroup inspecting_options(RunSettings& settings) {
  return {{"Looking inside", "İnceleme"},
          {trace_option(settings),
           {.name = "dump-bytecode",
            .help = {"list the bytecode instead of running it",
                     "çalıştırmak yerine bayt kodunu listeler"},
            .apply = stores(settings.options.dump_bytecode)},
           {.name = "dump-ir",
            .help = {"list the optimised SSA form instead of running it",
                     "çalıştırmak yerine eniyilenmiş SSA biçimini listeler"},
            .apply = stores(settings.options.dump_ir)},
           {.name = "log-level",
            .value_name = {"LEVEL", "DÜZEY"},
            .help = {"trace, debug, info, warn, error or off (the default)",
                     "trace, debug, info, warn, error veya off (varsayılan)"},
            .apply = parses(settings.log_level, parse_log_level)}}};
}

}  // namespace

OptionTable run_options(RunSettings& settings, const Registry& registry) {
  return {{running_options(settings), reading_options(settings, registry),
           diagnostic_options(settings), limit_options(settings), engine_options(settings),
           inspecting_options(settings)}};
}

OptionGroup reading_options(RunSettings& settings, const Registry& registry) {
  OptionGroup group{{"Reading programs", "Programları okuma"},
                    {{.name = "lang",
                      .value_name = {"ID", "DİL"},
                      .help = {"the language, whatever the extension says (see --list-langs)",
                               "uzantı ne olursa olsun programın dili (bkz. --list-langs)"},
                      .apply = parses(settings.language, parse_language)},
                     {.name = "compat",
                      .help = {"behave as the language's original interpreter does",
                               "dilin özgün yorumlayıcısı gibi davranır"},
                      .apply = stores(settings.options.compat)},
                     {.name = "encoding",
                      .value_name = {"NAME", "AD"},
                      .help = {"the encoding of source files, instead of detecting it",
                               "kaynak dosyaların kodlaması; verilmezse kendiliğinden bulunur"},
                      .apply = parses(settings.options.encoding, parse_encoding)},
                     {.name = "no-imports",
                      .help = {"open no file but the program", "programdan başka dosya açmaz"},
                      .apply = stores(settings.options.imports, false)}}};
  for (const auto& frontend : registry.frontends()) {
    for (const Setting& setting : frontend->info().settings) {
      const auto is_same = [&](const Option& option) { return option.name == setting.name; };
      if (std::none_of(group.options.begin(), group.options.end(), is_same)) {
        group.options.push_back(language_option(setting, settings.options));
      }
    }
  }
  return group;
}

OptionGroup diagnostic_options(RunSettings& settings) {
  return {{"Errors and warnings", "Hatalar ve uyarılar"},
          {{.name = "diagnostics",
            .value_name = {"FORM", "BİÇİM"},
            .help = {"auto (rich on a terminal), plain, rich or json",
                     "auto (uçbirimde rich), plain, rich veya json"},
            .apply = parses(settings.diagnostics, parse_diagnostic_format)},
           {.name = "messages",
            .value_name = {"tr|en", "tr|en"},
            .help = {"Turkish or English, for messages and for this help",
                     "iletilerin ve bu yardımın dili: Türkçe veya İngilizce"},
            .apply = parses(settings.options.messages, parse_locale)},
           {.name = "no-warnings",
            .help = {"report errors only", "yalnızca hataları bildirir"},
            .apply = stores(settings.options.warnings, false)}}};
}

OptionGroup limit_options(RunSettings& settings) {
  Limits& limits = settings.options.limits;
  return {
      {"Limits", "Sınırlar"},
      {{.name = "max-steps",
        .value_name = placeholder::number,
        .help = {"loop passes, jumps back and calls", "döngü turları, geri atlamalar ve çağrılar"},
        .apply = parses(limits.max_steps, parse_count)},
       {.name = "max-memory",
        .value_name = size_placeholder,
        .help = {"memory for the program's values, as in 64M (default 2G)",
                 "programın değerlerine ayrılan bellek, örneğin 64M (varsayılan 2G)"},
        .apply = parses(limits.max_memory, parse_size)},
       {.name = "max-depth",
        .value_name = placeholder::number,
        .help = {"calls active at once (default 100000)",
                 "aynı anda süren çağrılar (varsayılan 100000)"},
        .apply = parses(limits.max_depth, parse_count)},
       {.name = "max-output",
        .value_name = size_placeholder,
        .help = {"bytes printed", "yazılan bayt sayısı"},
        .apply = parses(limits.max_output, parse_size)},
       {.name = "timeout",
        .value_name = placeholder::seconds,
        .help = {"time by the clock, also while waiting for input",
                 "geçen süre; girdi beklerken de işler"},
        .apply = parses(limits.timeout, parse_seconds)}}};
}

OptionGroup engine_options(RunSettings& settings) {
  return {{"The engine", "Motor"},
          {{.name = "jit",
            .value_name = {"auto|on|off", "auto|on|off"},
            .help = {"compile hot code, all code or none to machine code",
                     "makine koduna derlenenler: sık çalışan kod, hepsi veya hiçbiri"},
            .apply = parses(settings.options.jit, parse_jit_mode)},
           {.name = "no-optimise",
            .help = {"skip the compiler's analyses; only the speed changes",
                     "derleyicinin çözümlemelerini atlar; yalnızca hız değişir"},
            .apply = stores(settings.options.optimise, false)}}};
}

Option trace_option(RunSettings& settings) {
  return {.name = "trace",
          .help = {"show each step and what it changed, on standard error",
                   "her adımı ve neyi değiştirdiğini standart hataya yazar"},
          .apply = stores(settings.trace)};
}

}  // namespace polyrun::tooling
