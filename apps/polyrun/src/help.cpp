#include "help.hpp"

#include <algorithm>

#include "polyrun/core/unicode.hpp"
#include "polyrun/core/wording.hpp"
#include "subcommands.hpp"

namespace polyrun::cli {
namespace {

using HelpRow = std::vector<std::string>;

std::string aligned_table(const std::vector<HelpRow>& rows, std::string_view indent) {
  std::vector<std::size_t> widths(rows.empty() ? 0 : rows.front().size());
  for (const HelpRow& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      widths[i] = std::max(widths[i], unicode::display_width(row[i]));
    }
  }
  std::string text;
  for (const HelpRow& row : rows) {
    text += indent;
    for (std::size_t i = 0; i + 1 < row.size(); ++i) {
      text.append(row[i]).append(widths[i] + 2 - unicode::display_width(row[i]), ' ');
    }
    text.append(row.back()) += '\n';
  }
  return text;
}

std::string comma_separated(const std::vector<std::string_view>& words) {
  std::string text;
  for (const std::string_view word : words) text.append(text.empty() ? "" : ", ").append(word);
  return text;
}

std::string usage_table() {
  std::vector<HelpRow> rows = {
      {"polyrun [OPTION]... FILE...", "run the files in order; - is standard input"},
      {"polyrun --lang ID -e CODE", "run a snippet"},
  };
  for (const Subcommand& command : subcommands()) {
    rows.push_back(
        {fill("polyrun {} {}", {command.name, command.operands}), std::string(command.summary)});
  }
  return aligned_table(rows, "  ");
}

/// The driver knows no language, so the examples borrow their extensions from the registry.
std::string example_table(const Registry& registry) {
  const auto frontends = registry.frontends();
  const auto name = [&](std::string stem, std::size_t from_last) {
    if (from_last >= frontends.size()) return stem;
    const auto& extensions = frontends[frontends.size() - 1 - from_last]->info().extensions;
    return extensions.empty() ? stem : stem.append(extensions.front());
  };
  const std::string program = name("main", 0);
  const std::string settings = name("settings", 1);
  return aligned_table(
      {{"polyrun " + program, "run a program"},
       {"polyrun --trace " + program, "watch it step by step"},
       {fill("polyrun --set n=7 {} {}", {settings, program}), "pass variables along"},
       {"polyrun --dump-vars - " + settings, "read the variables as JSON"},
       {"polyrun --timeout 2 --max-memory 64M " + program, "keep a program in bounds"}},
      "  ");
}

}  // namespace

std::string help_text(const CommandLine& line, const Registry& registry) {
  std::string text = "Runs programs in several small languages, alone or together.\n";
  text += "\nUsage:\n" + usage_table();
  text += "Each subcommand has a --help of its own.\n";
  text += line.describe();
  text += "\nExamples:\n" + example_table(registry);
  text += "\nExit status: 0 success, 1 the program failed, 2 bad usage or an unreadable file,\n";
  text += "3 a limit was passed.\n";
  return text;
}

std::string version_text() {
  return "polyrun " POLYRUN_VERSION "\n";
}

std::string language_ids(const Registry& registry) {
  std::vector<std::string_view> ids;
  for (const auto& frontend : registry.frontends()) ids.push_back(frontend->info().id);
  return comma_separated(ids);
}

std::string language_table(const Registry& registry) {
  std::vector<HelpRow> rows = {{"ID", "ALIASES", "EXTENSIONS", "LANGUAGE"}};
  for (const auto& frontend : registry.frontends()) {
    const FrontendInfo& info = frontend->info();
    rows.push_back({std::string(info.id), comma_separated(info.aliases),
                    comma_separated(info.extensions), std::string(info.title)});
  }
  return aligned_table(rows, "");
}

}  // namespace polyrun::cli
