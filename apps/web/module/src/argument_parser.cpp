// parse_arguments for the build that has no Boost.Program_options. The options themselves come from
// the same table as in the native program.
#include <optional>
#include <utility>

#include "command_line.hpp"
#include "messages.hpp"

namespace polyrun::cli {
namespace {

using tooling::Option;
using tooling::OptionTable;

class ArgumentParser {
 public:
  ArgumentParser(Arguments arguments, const OptionTable& table) : rest_(arguments), table_(table) {}

  std::vector<std::string> parse() {
    std::vector<std::string> operands;
    while (!rest_.empty()) {
      const std::string& word = take();
      if (word == "--") break;
      if (word.starts_with("--")) {
        long_option(word);
      } else if (word.starts_with('-') && word.size() > 1) {
        short_options(word);
      } else {
        operands.push_back(word);
      }
    }
    operands.insert(operands.end(), rest_.begin(), rest_.end());
    return operands;
  }

 private:
  const std::string& take() { return std::exchange(rest_, rest_.subspan(1)).front(); }

  /// `--name`, `--name=value` or `--name value`.
  void long_option(const std::string& word) {
    const std::size_t equals = word.find('=');
    const Option* option = table_.find(word.substr(0, equals).substr(2));
    if (option == nullptr) throw table_.unknown(word);
    if (equals == std::string::npos) return apply(*option);
    if (!option->takes_value()) throw UsageError(messages::takes_no_value, {written(*option)});
    table_.apply(option->name, word.substr(equals + 1));
  }

  /// Letters may be run together, and the rest of the word after one that takes a value is that.
  void short_options(const std::string& word) {
    for (std::size_t at = 1; at < word.size(); ++at) {
      const Option* option = with_letter(word[at]);
      if (option == nullptr) throw table_.unknown(word);
      if (option->takes_value() && at + 1 < word.size()) {
        return table_.apply(option->name, word.substr(at + 1));
      }
      apply(*option);
    }
  }

  void apply(const Option& option) {
    if (!option.takes_value()) return table_.apply(option.name, {});
    if (rest_.empty() || is_short_option(rest_.front())) {
      throw UsageError(messages::value_missing, {written(option)});
    }
    table_.apply(option.name, take());
  }

  /// Boost takes any word as a value, except one like `-h`.
  bool is_short_option(const std::string& word) const {
    return word.size() == 2 && word.front() == '-' && with_letter(word.back()) != nullptr;
  }

  const Option* with_letter(char letter) const {
    for (const tooling::OptionGroup& group : table_.groups) {
      for (const Option& option : group.options) {
        if (option.letter == letter) return &option;
      }
    }
    return nullptr;
  }

  static std::string written(const Option& option) { return "--" + std::string(option.name); }

  Arguments rest_;
  const OptionTable& table_;
};

}  // namespace

std::vector<std::string> parse_arguments(Arguments arguments, const OptionTable& table) {
  return ArgumentParser(arguments, table).parse();
}

}  // namespace polyrun::cli
