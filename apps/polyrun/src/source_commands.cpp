// `polyrun check`, `fmt` and `lsp`: the subcommands that read programs and never run them.
#include "messages.hpp"
#include "polyrun/tooling/check.hpp"
#include "polyrun/tooling/format.hpp"
#include "polyrun/tooling/language_server.hpp"
#include "tool_command.hpp"

namespace polyrun::cli {
namespace {

constexpr Sentence check_help{
    R"(Usage: polyrun check [OPTION]... PATH...

Reports every error and warning that can be found without running. A PATH is a file, a folder to
search, or - for standard input. Exits with 1 if there is an error; warnings alone give 0.
)",
    R"(Kullanım: polyrun check [SEÇENEK]... YOL...

Çalıştırmadan bulunabilen bütün hataları ve uyarıları bildirir. YOL bir dosya, taranacak bir klasör
veya standart girdi için - olabilir. Hata varsa 1, yalnızca uyarı varsa 0 ile çıkar.
)"};

constexpr Sentence format_help{
    R"(Usage: polyrun fmt [--check | --write] [OPTION]... PATH...

Prints programs in their language's standard style. A PATH is a file, a folder to search, or - for
standard input. A malformed program is reported and left as it is.
)",
    R"(Kullanım: polyrun fmt [--check | --write] [SEÇENEK]... YOL...

Programları kendi dillerinin standart biçiminde yazar. YOL bir dosya, taranacak bir klasör veya
standart girdi için - olabilir. Bozuk bir program bildirilir ve olduğu gibi bırakılır.
)"};

constexpr Sentence language_server_help{
    R"(Usage: polyrun lsp [OPTION]...

Serves an editor over standard input and output, in the Language Server Protocol. Here, --lang is
for files whose language neither the editor nor the extension tells.
)",
    R"(Kullanım: polyrun lsp [SEÇENEK]...

Standart girdi ve çıktı üzerinden, Dil Sunucusu Protokolü (LSP) ile bir düzenleyiciye hizmet eder.
Burada --lang, dili düzenleyiciden de uzantıdan da anlaşılmayan dosyalar içindir.
)"};

}  // namespace

int check_command(Arguments arguments) {
  ToolCommand command(check_help, ToolCommand::Operands::Paths);
  command.add_reading_options();
  return command.run(arguments, tooling::check_paths);
}

int format_command(Arguments arguments) {
  ToolCommand command(format_help, ToolCommand::Operands::Paths);
  bool check = false;
  bool write = false;
  command.add({.name = "check",
               .help = {"list the files that would change, and exit with 1 if any",
                        "değişecek dosyaları listeler; varsa 1 ile çıkar"},
               .apply = tooling::stores(check)});
  command.add({.name = "write",
               .help = {"change the files in place", "dosyaları yerinde değiştirir"},
               .apply = tooling::stores(write)});
  command.add_reading_options();
  return command.run(arguments, [&](const auto& paths, const tooling::Environment& environment) {
    if (check && write) throw UsageError(messages::not_both, {"--check", "--write"});
    using enum tooling::FormatMode;
    return tooling::format_paths(paths, check ? Check : write ? Write : Print, environment);
  });
}

int language_server_command(Arguments arguments) {
  ToolCommand command(language_server_help, ToolCommand::Operands::None);
  constexpr Sentence ignored{"no effect; some editors always pass it",
                             "etkisizdir; bazı düzenleyiciler bunu hep verir"};
  const auto ignore = [](const std::string&) {};
  command.add({.name = "stdio", .help = ignored, .apply = ignore});
  command.add({.name = "clientProcessId",
               .value_name = tooling::placeholder::number,
               .help = ignored,
               .apply = ignore});
  command.add_reading_options();
  return command.run(arguments, [](const auto&, const tooling::Environment& environment) {
    return tooling::serve_language_protocol(environment, POLYRUN_VERSION);
  });
}

}  // namespace polyrun::cli
