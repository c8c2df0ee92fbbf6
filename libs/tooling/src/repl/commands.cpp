#include "repl/commands.hpp"

#include <algorithm>
#include <array>

#include "polyrun/core/plain_letters.hpp"
#include "polyrun/core/unicode.hpp"
#include "repl/messages.hpp"

namespace polyrun::tooling {
namespace {

struct Spelling {
  std::u32string_view letters;
  ReplCommand::Action action;
  bool is_turkish;
};

constexpr std::array<Spelling, 5> spellings{{
    {U"help", ReplCommand::Action::Help, false},
    {U"yardim", ReplCommand::Action::Help, true},
    {U"exit", ReplCommand::Action::Exit, false},
    {U"quit", ReplCommand::Action::Exit, false},
    {U"cik", ReplCommand::Action::Exit, true},
}};

std::string keyword_lines(const FrontendInfo& language) {
  constexpr std::size_t width = 78;
  std::string lines = " ";
  std::size_t column = 1;
  for (const Keyword& keyword : language.keywords) {
    const std::size_t size = unicode::display_width(keyword.word) + 1;
    if (column + size > width) {
      lines += "\n ";
      column = 1;
    }
    lines.append(" ").append(keyword.word);
    column += size;
  }
  return lines;
}

}  // namespace

std::optional<ReplCommand> parse_repl_command(std::string_view line) {
  constexpr std::size_t longest = 64;
  if (line.size() > longest || !unicode::is_valid(line)) return std::nullopt;
  line = unicode::trim_end(line);
  line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
  if (line.ends_with(';')) line.remove_suffix(1);
  if (line.ends_with("()")) line.remove_suffix(2);
  const std::string name = unicode::to_nfc(line);
  const bool has_sign = name.find_first_of("#.:") == 0;
  const std::u32string letters = plain_letters(std::string_view(name).substr(has_sign ? 1 : 0));
  for (const Spelling& spelling : spellings) {
    // `#exit` is an ordinary comment, which a pasted program may well have.
    if (name.starts_with('#') && !spelling.is_turkish) continue;
    if (letters == spelling.letters) return ReplCommand{name, spelling.action, spelling.is_turkish};
  }
  return std::nullopt;
}

std::string repl_help(const FrontendInfo& language, Locale locale) {
  return repl_messages::help(locale, {language.title, keyword_lines(language)});
}

}  // namespace polyrun::tooling
