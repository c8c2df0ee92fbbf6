#include "command_line.hpp"

#include <boost/program_options/errors.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <sstream>

#include "polyrun/core/wording.hpp"

namespace polyrun::cli {
namespace {

namespace po = boost::program_options;

/// An abbreviation that works today would break on the day a similar option is added.
constexpr int parser_style =
    po::command_line_style::unix_style & ~po::command_line_style::allow_guessing;

constexpr unsigned help_width = 100;
constexpr unsigned help_column = 28;

void declare_option(po::options_description& description, const std::string& name,
                    const std::string& value_name, const std::string& help) {
  if (value_name.empty()) {
    description.add_options()(name.c_str(), help.c_str());
  } else {
    description.add_options()(name.c_str(), po::value<std::string>()->value_name(value_name),
                              help.c_str());
  }
}

}  // namespace

void CommandLine::flag(std::string name, std::string help, bool& target, bool value) {
  option(std::move(name), {}, std::move(help),
         [&target, value](const std::string&) { target = value; });
}

void CommandLine::option(std::string name, std::string value_name, std::string help,
                         Action action) {
  options_.push_back(
      {section_, std::move(name), std::move(value_name), std::move(help), std::move(action)});
}

std::vector<std::string> CommandLine::parse(Arguments arguments) const {
  po::options_description description;
  for (const Option& known : options_)
    declare_option(description, known.name, known.value_name, {});

  std::vector<po::option> given;
  try {
    given = po::command_line_parser(std::vector(arguments.begin(), arguments.end()))
                .options(description)
                .style(parser_style)
                .run()
                .options;
  } catch (const po::unknown_option& error) {
    throw UsageError(unknown_option_message(error.get_option_name()));
  } catch (const po::error& error) {
    throw UsageError(error.what());
  }

  std::vector<std::string> operands;
  for (const po::option& item : given) {
    if (item.position_key >= 0) {
      operands.push_back(item.original_tokens.front());
    } else {
      apply(item.string_key, item.value.empty() ? std::string() : item.value.front());
    }
  }
  return operands;
}

void CommandLine::apply(const std::string& long_name, const std::string& value) const {
  for (const Option& known : options_) {
    if (known.long_name() != long_name) continue;
    try {
      return known.action(value);
    } catch (const BadValue& expected) {
      throw UsageError(
          fill("--{} takes {}, not '{}'", {long_name, expected.what(), excerpt(value)}));
    }
  }
  throw UsageError(unknown_option_message("--" + long_name));
}

std::string CommandLine::unknown_option_message(const std::string& written) const {
  const std::string name = written.substr(0, written.find('='));
  NearName near(name);
  for (const Option& known : options_) near.consider("--" + known.long_name());
  const std::string message = fill("there is no option '{}'", {excerpt(name)});
  return near.best() ? fill("{}; did you mean '{}'?", {message, *near.best()}) : message;
}

std::string CommandLine::describe() const {
  std::ostringstream text;
  for (auto next = options_.begin(); next != options_.end();) {
    const std::string& heading = next->section;
    po::options_description description(heading, help_width);
    for (; next != options_.end() && next->section == heading; ++next) {
      declare_option(description, next->name, next->value_name, next->help);
    }
    text << '\n';
    description.print(text, help_column);
  }
  return text.str();
}

}  // namespace polyrun::cli
