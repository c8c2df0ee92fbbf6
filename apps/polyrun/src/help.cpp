#include "help.hpp"

#include <algorithm>

#include "messages.hpp"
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

std::string usage_table(Locale locale) {
  std::vector<HelpRow> rows = {
      {"polyrun " + messages::files_operands(locale), messages::files_summary(locale)},
      {"polyrun " + messages::snippet_operands(locale), messages::snippet_summary(locale)},
  };
  for (const Subcommand& command : subcommands()) {
    rows.push_back({fill("polyrun {} {}", {command.name, command.operands.in(locale)}),
                    command.summary(locale)});
  }
  return aligned_table(rows, "  ");
}

/// The driver knows no language, so the examples borrow their extensions from the registry.
std::string example_table(const Registry& registry, Locale locale) {
  const auto frontends = registry.frontends();
  const auto name = [&](std::string stem, std::size_t from_last) {
    if (from_last >= frontends.size()) return stem;
    const auto& extensions = frontends[frontends.size() - 1 - from_last]->info().extensions;
    return extensions.empty() ? stem : stem.append(extensions.front());
  };
  const std::string program = name(messages::example_program(locale), 0);
  const std::string settings = name(messages::example_settings(locale), 1);
  return aligned_table(
      {{"polyrun " + program, messages::example_run(locale)},
       {"polyrun --trace " + program, messages::example_trace(locale)},
       {fill("polyrun --set n=7 {} {}", {settings, program}), messages::example_set(locale)},
       {"polyrun --dump-vars - " + settings, messages::example_dump(locale)},
       {"polyrun --timeout 2 --max-memory 64M " + program, messages::example_limits(locale)}},
      "  ");
}

}  // namespace

std::string help_text(const tooling::OptionTable& options, const Registry& registry,
                      Locale locale) {
  return messages::help_page(
      locale, {usage_table(locale), options.describe(locale), example_table(registry, locale)});
}

std::string version_text() {
  return "polyrun " POLYRUN_VERSION "\n";
}

std::string language_ids(const Registry& registry) {
  std::vector<std::string_view> ids;
  for (const auto& frontend : registry.frontends()) ids.push_back(frontend->info().id);
  return comma_separated(ids);
}

std::string language_table(const Registry& registry, Locale locale) {
  std::vector<HelpRow> rows = {{messages::id_column(locale), messages::aliases_column(locale),
                                messages::extensions_column(locale),
                                messages::language_column(locale)}};
  for (const auto& frontend : registry.frontends()) {
    const FrontendInfo& info = frontend->info();
    rows.push_back({std::string(info.id), comma_separated(info.aliases),
                    comma_separated(info.extensions), std::string(info.title)});
  }
  return aligned_table(rows, "");
}

}  // namespace polyrun::cli
