// `polyrun test`: runs a suite, or grades a class, through this same program or another.
#include <unistd.h>

#include <array>
#include <climits>
#include <filesystem>

#include "help.hpp"
#include "messages.hpp"
#include "polyrun/tooling/conformance.hpp"
#include "polyrun/tooling/option_values.hpp"
#include "tool_command.hpp"

namespace polyrun::cli {
namespace {

using tooling::BadValue;
namespace placeholder = tooling::placeholder;

constexpr Sentence test_help{
    R"(Usage: polyrun test [OPTION]... PATH...
       polyrun test --cases DIR [OPTION]... PATH...

Runs each program NAME.ext that has a file NAME.out beside it, in its own folder, and compares.
With --cases, runs every program against every NAME.out in DIR, and gives each a score.
A PATH is a program, or a folder to search. Exits with 1 if a case fails or none is found.

  NAME.out    what it must print
  NAME.in     its input (default: none)
  NAME.err    what it must print on standard error (default: anything)
  NAME.exit   its exit status (default: 0)
  NAME.args   arguments to put before its name, one a line
)",
    R"(Kullanım: polyrun test [SEÇENEK]... YOL...
          polyrun test --cases KLASÖR [SEÇENEK]... YOL...

Yanında AD.out dosyası olan her AD.uzantı programını kendi klasöründe çalıştırır ve karşılaştırır.
--cases ile her programı KLASÖR içindeki her AD.out ile sınar ve her birine puan verir.
YOL bir program veya taranacak bir klasördür. Bir sınama kalırsa veya hiç sınama yoksa 1 ile çıkar.

  AD.out    yazması gereken çıktı
  AD.in     girdisi (varsayılan: boş)
  AD.err    standart hataya yazması gereken (varsayılan: bakılmaz)
  AD.exit   çıkış durumu (varsayılan: 0)
  AD.args   adından önce verilecek argümanlar, her satırda bir tane
)"};

std::string own_executable() {
  std::array<char, PATH_MAX> path{};
  if (::readlink("/proc/self/exe", path.data(), path.size() - 1) <= 0) {
    throw UsageError(messages::own_file_unknown);
  }
  return path.data();
}

unsigned parse_positive(std::string_view text) {
  const std::uint64_t count = tooling::parse_count(text);
  if (count == 0 || count > UINT_MAX) throw BadValue(messages::a_positive_number);
  return static_cast<unsigned>(count);
}

void parse_shard(std::string_view text, tooling::TestPlan& plan) {
  try {
    const std::size_t slash = text.find('/');
    plan.shard = parse_positive(text.substr(0, slash));
    plan.shard_count = parse_positive(text.substr(slash + 1));
    if (slash != std::string_view::npos && plan.shard <= plan.shard_count) return;
  } catch (const BadValue&) {
    // What is expected of the whole value says more than what is expected of a part.
  }
  throw BadValue(messages::a_shard);
}

std::string parse_report_path(std::string_view text) {
  return text == "-" ? "/dev/stdout" : tooling::parse_path(text);
}

void add_report_options(ToolCommand& command, tooling::TestPlan& plan) {
  command.add_group(
      {{"Reports", "Raporlar"},
       {{.name = "csv",
         .value_name = placeholder::file,
         .help = {"also write a table of marks, with a row for each program",
                  "her programa bir satır ayıran bir not tablosu da yazar"},
         .apply = [&plan](const std::string& path) { plan.csv_path = parse_report_path(path); }},
        {.name = "junit",
         .value_name = placeholder::file,
         .help = {"also write the results as JUnit XML", "sonuçları JUnit XML olarak da yazar"},
         .apply = [&plan](const std::string& path) {
           plan.junit_path = parse_report_path(path);
         }}}});
}

void add_plan_options(ToolCommand& command, tooling::TestPlan& plan) {
  command.add({.name = "cases",
               .value_name = {"DIR", "KLASÖR"},
               .help = {"run every program against every case in DIR",
                        "her programı KLASÖR içindeki bütün sınamalardan geçirir"},
               .apply = [&plan](const std::string& path) {
                 plan.cases_folder = tooling::parse_path(path);
               }});
  command.add({.name = "ignore-trailing-space",
               .help = {"forgive spaces at the end of a line, and a missing last line break",
                        "satır sonundaki boşlukları ve en sondaki eksik satır sonunu hoş görür"},
               .apply = tooling::stores(plan.ignore_trailing_space)});
  command.add(
      {.name = "runner",
       .value_name = {"'COMMAND {}'", "'KOMUT {}'"},
       .help = {"run the cases on another interpreter; {} is the program's file",
                "sınamaları başka bir yorumlayıcıda çalıştırır; {} programın dosyasıdır"},
       .apply = [&plan](const std::string& text) { plan.command = tooling::parse_runner(text); }});
  command.add({.name = "jobs",
               .letter = 'j',
               .value_name = placeholder::number,
               .help = {"cases to run at once (default: one a processor)",
                        "aynı anda çalışacak sınama sayısı (varsayılan: işlemci başına bir)"},
               .apply = [&plan](const std::string& text) { plan.jobs = parse_positive(text); }});
  command.add({.name = "filter",
               .value_name = {"TEXT", "METİN"},
               .help = {"only the cases whose path contains TEXT",
                        "yalnızca yolunda METİN geçen sınamalar"},
               .apply = [&plan](const std::string& text) { plan.filter = text; }});
  command.add({.name = "shard",
               .value_name = {"I/N", "I/N"},
               .help = {"only part I of N, counted from 1",
                        "N parçadan yalnızca I numaralı olanı; sayım 1'den başlar"},
               .apply = [&plan](const std::string& text) { parse_shard(text, plan); }});
  command.add({.name = "update",
               .help = {"make the expectations say what happened",
                        "beklenenleri, gerçekte olanla değiştirir"},
               .apply = tooling::stores(plan.update)});
  command.add(
      {.name = "timeout",
       .value_name = placeholder::seconds,
       .help = {"the time a case may take (default 20)",
                "bir sınamaya tanınan süre (varsayılan 20)"},
       .apply = [&plan](const std::string& text) { plan.timeout = tooling::parse_seconds(text); }});
}

/// Makes `option` also add itself to `relayed`, in the form that a case is to be given it.
void relay(tooling::Option& option, std::vector<std::string>& relayed) {
  option.apply = [original = option, &relayed](const std::string& value) {
    // A bad value is refused here, once, rather than by every case.
    original.apply(value);
    std::string word = "--" + std::string(original.name);
    // A case runs in its own folder, where a relative path would mean another file.
    const bool is_path =
        original.value_name.english == placeholder::file.english && !value.empty() && value != "-";
    if (original.takes_value()) {
      word += "=" + (is_path ? std::filesystem::absolute(value).string() : value);
    }
    relayed.push_back(std::move(word));
  };
}

void add_relayed_options(ToolCommand& command, std::vector<std::string>& relayed) {
  tooling::OptionGroup group{{"Passed to every case", "Her sınamaya aktarılanlar"}, {}};
  for (tooling::OptionGroup& part :
       tooling::run_options(command.settings(), command.registry()).groups) {
    for (tooling::Option& option : part.options) {
      // The runner keeps the time itself, so that it can stop any process.
      if (option.name == "timeout") continue;
      relay(option, relayed);
      group.options.push_back(std::move(option));
    }
  }
  command.add_group(std::move(group));
}

/// Another interpreter does not have polyrun's options, and a limit must not be dropped in silence.
void refuse_for_runner(const std::vector<std::string>& relayed) {
  for (const std::string& word : relayed) {
    const std::string option = word.substr(0, word.find('='));
    // These also say how to read the cases and how to word the report.
    if (option == "--lang" || option == "--encoding" || option == "--messages") continue;
    throw UsageError(messages::not_for_runner, {option});
  }
}

}  // namespace

int test_command(Arguments arguments) {
  ToolCommand command(test_help, ToolCommand::Operands::Paths);
  tooling::TestPlan plan;
  std::vector<std::string> relayed;
  add_plan_options(command, plan);
  add_report_options(command, plan);
  add_relayed_options(command, relayed);
  return command.run(arguments, [&](const auto& paths, const tooling::Environment& environment) {
    const std::string& language = environment.language;
    if (!language.empty() && environment.registry.named(language).empty()) {
      throw UsageError(messages::unknown_language,
                       {excerpt(language), language_ids(environment.registry)});
    }
    if (plan.command.is_foreign) {
      refuse_for_runner(relayed);
    } else {
      plan.command.head = {own_executable()};
      plan.command.head.insert(plan.command.head.end(), relayed.begin(), relayed.end());
    }
    plan.paths = paths;
    plan.show_progress = ::isatty(STDERR_FILENO) != 0;
    return tooling::run_tests(plan, environment);
  });
}

}  // namespace polyrun::cli
