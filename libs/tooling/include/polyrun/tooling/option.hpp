// Options as data: each has a name, help in both languages and an action. One description serves
// the command line, `--help`, `polyrun test` and the debugger's `launch`. Nothing here reads argv.
#pragma once

#include <functional>
#include <initializer_list>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "polyrun/core/sentence.hpp"

namespace polyrun::tooling {

/// The user asked for something that makes no sense. It is worded in both languages, because the
/// option that chooses one may come after the mistake. `what()` is the English.
class UsageError : public std::runtime_error {
 public:
  explicit UsageError(const Sentence& sentence,
                      std::initializer_list<std::string_view> arguments = {})
      : UsageError(sentence(Locale::English, arguments), sentence(Locale::Turkish, arguments)) {}
  UsageError(const std::string& english, std::string turkish)
      : std::runtime_error(english), turkish_(std::move(turkish)) {}

  std::string message(Locale locale) const { return locale == Locale::Turkish ? turkish_ : what(); }

 private:
  std::string turkish_;
};

/// An option's action throws this with what it expected, such as `a whole number`.
/// OptionTable::apply adds the option's name and its value.
class BadValue : public UsageError {
 public:
  using UsageError::UsageError;
};

/// What stands for an option's value in its help.
namespace placeholder {
inline constexpr Sentence file{"FILE", "DOSYA"};
inline constexpr Sentence number{"N", "N"};
inline constexpr Sentence seconds{"SECONDS", "SANİYE"};
}  // namespace placeholder

struct Option {
  /// Runs each time the option is given, so the last one wins. A flag gets an empty value.
  using Action = std::function<void(const std::string& value)>;

  /// Without the dashes.
  std::string_view name;
  /// The one-letter form, or 0.
  char letter = 0;
  /// Empty for a flag.
  Sentence value_name = {};
  Sentence help;
  Action apply;

  bool takes_value() const { return !value_name.english.empty(); }
};

/// The action of a flag that stores `value` in `target`.
inline Option::Action stores(bool& target, bool value = true) {
  return [&target, value](const std::string&) { target = value; };
}

struct OptionGroup {
  Sentence heading;
  std::vector<Option> options;
};

/// All the options of one command.
struct OptionTable {
  std::vector<OptionGroup> groups;

  /// Null if no option has that name.
  const Option* find(std::string_view name) const;
  /// Runs the option's action. Throws UsageError if the name is unknown or the value is refused.
  void apply(std::string_view name, const std::string& value) const;
  /// The error for `written`, which includes its dashes. It suggests a name that is close.
  UsageError unknown(std::string_view written) const;
  /// The options and their help, each group after an empty line.
  std::string describe(Locale locale) const;
};

}  // namespace polyrun::tooling
