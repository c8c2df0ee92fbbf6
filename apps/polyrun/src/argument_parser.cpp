// parse_arguments, by Boost.Program_options.
//
// Boost's own messages are never asked for. They are English only, and wording one never ends if
// the user's argument holds one of its placeholders, such as `%option%`.
#include <boost/program_options/errors.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>

#include "command_line.hpp"
#include "messages.hpp"

namespace polyrun::cli {
namespace {

namespace po = boost::program_options;

/// An abbreviation that works today would break on the day a similar option is added.
constexpr int parser_style =
    po::command_line_style::unix_style & ~po::command_line_style::allow_guessing;

po::options_description boost_description(const tooling::OptionTable& table) {
  po::options_description description;
  for (const tooling::OptionGroup& group : table.groups) {
    for (const tooling::Option& option : group.options) {
      std::string names(option.name);
      if (option.letter != 0) names.append(",") += option.letter;
      if (option.takes_value()) {
        description.add_options()(names.c_str(), po::value<std::string>());
      } else {
        description.add_options()(names.c_str(), "");
      }
    }
  }
  return description;
}

/// Takes a leading `--name=`, which Boost would refuse, as an option whose value is empty.
std::vector<po::option> take_empty_value(std::vector<std::string>& words) {
  const std::string word = words.front();
  const std::size_t equals = word.find('=');
  if (!word.starts_with("--") || equals != word.size() - 1) return {};
  words.erase(words.begin());
  po::option option(word.substr(2, equals - 2), {""});
  option.original_tokens = {word};
  return {option};
}

std::vector<po::option> split_arguments(Arguments arguments, const tooling::OptionTable& table) {
  const po::options_description description = boost_description(table);
  try {
    return po::command_line_parser(std::vector(arguments.begin(), arguments.end()))
        .options(description)
        .style(parser_style)
        .extra_style_parser(take_empty_value)
        .allow_unregistered()
        .run()
        .options;
  } catch (const po::invalid_syntax& error) {
    const bool has_extra = error.kind() == po::invalid_syntax::extra_parameter;
    throw UsageError(has_extra ? messages::takes_no_value : messages::value_missing,
                     {excerpt(error.get_option_name())});
  } catch (const po::error_with_option_name& error) {
    throw table.unknown(error.get_option_name());
  }
}

}  // namespace

std::vector<std::string> parse_arguments(Arguments arguments, const tooling::OptionTable& table) {
  std::vector<std::string> operands;
  for (const po::option& item : split_arguments(arguments, table)) {
    if (item.unregistered) throw table.unknown(item.original_tokens.front());
    if (item.position_key >= 0) {
      operands.push_back(item.original_tokens.front());
    } else {
      table.apply(item.string_key, item.value.empty() ? std::string() : item.value.front());
    }
  }
  return operands;
}

}  // namespace polyrun::cli
