// One command's options, each declared once with its help and its effect. Boost.Program_options
// does the parsing, behind this header so that only one file pays to compile it.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace polyrun::cli {

using Arguments = std::span<const std::string>;

/// The user asked for something that makes no sense. `main` prints it, and exits with status 2.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An option's action throws this with what it expected (`a whole number`); the parser adds the
/// option and its value.
class BadValue : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class CommandLine {
 public:
  using Action = std::function<void(const std::string& value)>;

  /// Options declared from now on are listed under this heading.
  void section(std::string heading) { section_ = std::move(heading); }

  /// `name` is the long name, or `long,s` with a short one. Giving the flag stores `value`.
  void flag(std::string name, std::string help, bool& target, bool value = true);
  /// The action runs each time the option is given, in order, so the last one wins.
  void option(std::string name, std::string value_name, std::string help, Action action);

  /// Runs the actions, and returns the arguments that are no options. Throws UsageError.
  std::vector<std::string> parse(Arguments arguments) const;

  /// The options and their help, by section, each section after an empty line.
  std::string describe() const;

 private:
  struct Option {
    std::string section;
    std::string name;
    /// Empty for a flag.
    std::string value_name;
    std::string help;
    Action action;

    std::string long_name() const { return name.substr(0, name.find(',')); }
  };

  void apply(const std::string& long_name, const std::string& value) const;
  std::string unknown_option_message(const std::string& written) const;

  std::string section_ = "Options";
  std::vector<Option> options_;
};

}  // namespace polyrun::cli
