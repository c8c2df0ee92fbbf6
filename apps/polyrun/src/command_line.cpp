#include "command_line.hpp"

#include <algorithm>
#include <cstdlib>
#include <string_view>

namespace polyrun::cli {
namespace {

/// The last value given to `option`, found without parsing the rest; empty if there is none.
std::string_view peek_value(Arguments arguments, std::string_view option) {
  std::string_view value;
  for (std::size_t index = 0; index < arguments.size() && arguments[index] != "--"; ++index) {
    const std::string_view word = arguments[index];
    if (word == option && index + 1 < arguments.size()) {
      value = arguments[++index];
    } else if (word.starts_with(option) && word.substr(option.size()).starts_with('=')) {
      value = word.substr(option.size() + 1);
    }
  }
  return value;
}

/// As in POSIX, the first of these variables that is set decides.
Locale system_locale() {
  for (const char* variable : {"LC_ALL", "LC_MESSAGES", "LANG"}) {
    const char* value = std::getenv(variable);
    const std::string_view name = value ? value : "";
    if (name.empty()) continue;
    return name.substr(0, name.find_first_of("_-.@")) == "tr" ? Locale::Turkish : Locale::English;
  }
  return Locale::English;
}

Locale chosen_locale(Arguments arguments, Locale otherwise) {
  const std::string_view choice = peek_value(arguments, "--messages");
  if (choice == "tr") return Locale::Turkish;
  return choice == "en" ? Locale::English : otherwise;
}

bool names_turkish_program(Arguments arguments, const Registry& registry) {
  const auto is_turkish = [](const std::vector<const Frontend*>& frontends) {
    return !frontends.empty() && frontends.front()->info().locale == Locale::Turkish;
  };
  const std::string_view language = peek_value(arguments, "--lang");
  if (!language.empty()) return is_turkish(registry.named(language));
  return std::any_of(arguments.begin(), arguments.end(),
                     [&](const std::string& word) { return is_turkish(registry.for_path(word)); });
}

}  // namespace

Locale help_locale(Arguments arguments) {
  return chosen_locale(arguments, system_locale());
}

Locale usage_locale(Arguments arguments, const Registry& registry) {
  return chosen_locale(
      arguments, names_turkish_program(arguments, registry) ? Locale::Turkish : system_locale());
}

tooling::Option help_option(bool& wanted) {
  return {.name = "help",
          .letter = 'h',
          .help = {"show this help", "bu yardımı gösterir"},
          .apply = tooling::stores(wanted)};
}

}  // namespace polyrun::cli
