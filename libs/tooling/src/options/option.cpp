#include "polyrun/tooling/option.hpp"

#include <algorithm>

#include "options/messages.hpp"
#include "polyrun/core/unicode.hpp"

namespace polyrun::tooling {
namespace {

constexpr std::size_t help_width = 100;
constexpr std::size_t help_column = 28;

/// `  --eval, -e CODE`, and the help beside it, broken between words to fit the width.
std::string help_entry(const Option& option, Locale locale) {
  std::string text = "  --" + std::string(option.name);
  if (option.letter != 0) text.append(", -") += option.letter;
  if (option.takes_value()) text.append(" ").append(option.value_name.in(locale));

  std::size_t column = unicode::display_width(text);
  const std::size_t gap = std::max(help_column, column + 2) - column - 1;
  text.append(gap, ' ');
  column += gap;
  for (std::string_view rest = option.help.in(locale); !rest.empty();) {
    const std::string_view word = rest.substr(0, rest.find(' '));
    rest.remove_prefix(std::min(rest.size(), word.size() + 1));
    const std::size_t width = 1 + unicode::display_width(word);
    if (column + width > help_width) {
      column = help_column - 1;
      text.append("\n").append(column, ' ');
    }
    text.append(" ").append(word);
    column += width;
  }
  return text + '\n';
}

}  // namespace

const Option* OptionTable::find(std::string_view name) const {
  for (const OptionGroup& group : groups) {
    for (const Option& option : group.options) {
      if (option.name == name) return &option;
    }
  }
  return nullptr;
}

void OptionTable::apply(std::string_view name, const std::string& value) const {
  const Option* option = find(name);
  if (!option) throw unknown("--" + std::string(name));
  try {
    option->apply(value);
  } catch (const BadValue& expected) {
    const auto worded = [&](Locale locale) {
      return option_messages::bad_value(locale, {name, expected.message(locale), excerpt(value)});
    };
    throw UsageError(worded(Locale::English), worded(Locale::Turkish));
  }
}

UsageError OptionTable::unknown(std::string_view written) const {
  const std::string_view name = written.substr(0, written.find('='));
  NearName near(name);
  for (const OptionGroup& group : groups) {
    for (const Option& option : group.options) near.consider("--" + std::string(option.name));
  }
  if (const auto& meant = near.best()) {
    return UsageError(option_messages::unknown_but_near, {excerpt(name), *meant});
  }
  return UsageError(option_messages::unknown, {excerpt(name)});
}

std::string OptionTable::describe(Locale locale) const {
  std::string text;
  for (const OptionGroup& group : groups) {
    text.append("\n").append(group.heading.in(locale)).append(":\n");
    for (const Option& option : group.options) text += help_entry(option, locale);
  }
  return text;
}

}  // namespace polyrun::tooling
