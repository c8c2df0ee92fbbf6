#include "corrections.hpp"

#include <algorithm>
#include <utility>

#include "messages.hpp"
#include "polyrun/core/foreign_words.hpp"
#include "polyrun/core/unicode.hpp"

namespace polyrun::tyler {
namespace {

using Foreign = polyrun::Meaning;

constexpr std::size_t not_found = std::string_view::npos;
/// Longer lines were not typed by hand, and are left as they are.
constexpr std::size_t longest_command = 1000;

/// The names that the five letters stand for, and words like them, as unicode::fold_case gives
/// them.
constexpr std::pair<std::string_view, char> long_names[] = {
    {"tell", 't'},   {"de", 't'},     {"yell", 'y'},    {"shout", 'y'}, {"bağir", 'y'},
    {"list", 'l'},   {"liste", 'l'},  {"array", 'l'},   {"dizi", 'l'},  {"exec", 'e'},
    {"repeat", 'r'}, {"tekrar", 'r'}, {"tekrarla", 'r'}};

constexpr std::pair<Foreign, char> foreign_commands[] = {
    {Foreign::Print, 't'}, {Foreign::Function, 'e'}, {Foreign::Declare, 'l'}};

constexpr std::pair<Foreign, const Sentence*> lacking[] = {
    {Foreign::For, &messages::no_loops},      {Foreign::While, &messages::no_loops},
    {Foreign::Input, &messages::no_input},    {Foreign::Import, &messages::no_input},
    {Foreign::End, &messages::no_blocks},     {Foreign::Return, &messages::no_blocks},
    {Foreign::If, &messages::no_conditions},  {Foreign::ElseIf, &messages::no_conditions},
    {Foreign::Else, &messages::no_conditions}};

constexpr std::string_view calling_words[] = {"call", "run", "do", "çağir", "çaliştir"};
constexpr std::string_view comment_markers[] = {"#", "//", "--", "/*", ";", "%", "<!--"};
constexpr std::pair<std::string_view, std::string_view> quote_pairs[] = {
    {"\"", "\""}, {"'", "'"}, {"“", "”"}, {"`", "`"}};

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return unicode::trim_end(text);
}

bool strip_pair(std::string_view& text, std::string_view opener, std::string_view closer) {
  if (text.size() < opener.size() + closer.size() || !text.starts_with(opener) ||
      !text.ends_with(closer))
    return false;
  const std::string_view inside =
      text.substr(opener.size(), text.size() - opener.size() - closer.size());
  if (inside.find(closer) != not_found) return false;
  text = trimmed(inside);
  return true;
}

bool strip_quotes(std::string_view& text) {
  return std::any_of(std::begin(quote_pairs), std::end(quote_pairs),
                     [&](const auto& pair) { return strip_pair(text, pair.first, pair.second); });
}

/// The word that `text` starts with, which a bracket, a quote or the like also ends, and the rest.
std::pair<std::string_view, std::string_view> split_word(std::string_view text) {
  const std::size_t size = std::min(text.find_first_of(" \t(\":=;["), text.size());
  return {text.substr(0, size), trimmed(text.substr(size))};
}

std::string_view without_prefix(std::string_view text, std::string_view prefix) {
  return text.starts_with(prefix) ? trimmed(text.substr(prefix.size())) : text;
}

std::string_view without_semicolon(std::string_view text) {
  return text.ends_with(';') ? trimmed(text.substr(0, text.size() - 1)) : text;
}

std::optional<char> letter_for(std::string_view word) {
  const std::string folded = unicode::fold_case(word);
  if (keyword_index(folded) >= 0) return folded[0];
  for (const auto& [name, letter] : long_names) {
    if (folded == name) return letter;
  }
  for (const auto& [meaning, letter] : foreign_commands) {
    if (foreign_meaning(word) == meaning) return letter;
  }
  return std::nullopt;
}

std::string joined(std::string_view first, std::string_view second) {
  return second.empty() ? std::string(first) : std::string(first).append(" ").append(second);
}

std::optional<std::string> as_print(char letter, std::string_view text) {
  text = without_prefix(without_semicolon(text), ":");
  strip_pair(text, "(", ")");
  // Quotes that are left over belong to several pieces, which tyler cannot put together.
  if (!strip_quotes(text) && text.find('"') != not_found) return std::nullopt;
  return joined({&letter, 1}, text);
}

std::optional<std::string> as_list(std::string_view text) {
  auto [name, items] = split_word(without_semicolon(text));
  if (name.empty()) return std::nullopt;
  items = without_prefix(without_prefix(items, ":"), "=");
  static_cast<void>(strip_pair(items, "[", "]") || strip_pair(items, "(", ")") ||
                    strip_pair(items, "{", "}"));
  const bool has_commas = items.find(',') != not_found;
  std::string list = joined("l", name);
  while (!items.empty()) {
    const std::size_t size = std::min(items.find_first_of(has_commas ? "," : " \t"), items.size());
    std::string_view item = trimmed(items.substr(0, size));
    items = trimmed(items.substr(std::min(size + 1, items.size())));
    strip_quotes(item);
    // An item is one word, and nothing is calculated.
    if (item.empty() || item.find_first_of(" \t\"'()+*") != not_found) return std::nullopt;
    list = joined(list, item);
  }
  return list;
}

std::optional<std::string> as_exec(std::string_view text, const KindOf& kind_of) {
  auto [name, code] = split_word(text);
  code = without_prefix(without_prefix(without_prefix(code, "()"), ":"), "=");
  strip_pair(code, "{", "}");
  if (name.empty() || code.empty() || keyword_index(name) >= 0) return std::nullopt;
  const std::string_view first = code.substr(0, code.find_first_of(" \t"));
  if (keyword_index(first) >= 0 || kind_of(first) == Meaning::Kind::Exec)
    return joined(joined("e", name), code);
  const std::optional<Correction> inner = correct_unknown(code, kind_of);
  if (!inner || !inner->command || inner->command->empty()) return std::nullopt;
  return joined(joined("e", name), *inner->command);
}

std::optional<std::string> as_repeat(std::string_view text, const KindOf& kind_of) {
  strip_pair(text, "(", ")");
  if (!text.empty() && kind_of(text) != Meaning::Kind::List) return std::nullopt;
  return joined("r", text);
}

Correction as_command(std::string_view word, char letter, std::string_view rest,
                      const KindOf& kind_of) {
  const bool is_letter = word.size() == 1 && word[0] == letter;
  const Sentence* cause = is_letter          ? &messages::glued_command
                          : word.size() == 1 ? &messages::command_in_capitals
                                             : &messages::foreign_command;
  Correction correction{cause, std::string(word), {letter}};
  switch (letter) {
    case 'l':
      correction.command = as_list(rest);
      correction.advice = &messages::list_example;
      break;
    case 'e':
      correction.command = as_exec(rest, kind_of);
      correction.advice = &messages::exec_example;
      break;
    case 'r':
      correction.command = as_repeat(rest, kind_of);
      correction.advice = &messages::no_loops;
      break;
    default: correction.command = as_print(letter, rest); correction.advice = &messages::one_text;
  }
  return correction;
}

std::optional<Correction> as_call(std::string_view word, std::string_view rest,
                                  const KindOf& kind_of) {
  const bool is_announced =
      std::count(std::begin(calling_words), std::end(calling_words), unicode::fold_case(word)) > 0;
  const auto [name, after] = is_announced ? split_word(rest) : std::pair(word, rest);
  const std::string_view brackets = without_semicolon(after);
  if (kind_of(name) != Meaning::Kind::Exec || (!brackets.empty() && brackets != "()"))
    return std::nullopt;
  return Correction{&messages::name_alone, std::string(name), {}, std::string(name)};
}

}  // namespace

std::optional<Correction> correct_unknown(std::string_view command, const KindOf& kind_of) {
  if (command.size() > longest_command) return std::nullopt;
  for (const std::string_view marker : comment_markers) {
    if (command.starts_with(marker))
      return Correction{&messages::no_comments, std::string(marker), {}, ""};
  }
  const auto [word, rest] = split_word(command);
  if (std::optional<Correction> call = as_call(word, rest, kind_of)) return call;
  if (rest.starts_with('=') && !word.empty() && word != "e") {
    return Correction{&messages::no_assignment, "=", {}, as_list(command), &messages::list_example};
  }
  if (const std::optional<char> letter = letter_for(word))
    return as_command(word, *letter, rest, kind_of);
  for (const auto& [meaning, advice] : lacking) {
    if (foreign_meaning(word) == meaning)
      return Correction{&messages::no_such_thing, std::string(word), {}, {}, advice};
  }

  // Turkish puts the verb last, and some languages print whatever text stands alone.
  const std::string_view last = command.substr(command.find_last_of(" \t") + 1);
  if (last.size() > 1 && last != command && letter_for(last) == 't') {
    return as_command(last, 't', trimmed(command.substr(0, command.size() - last.size())), kind_of);
  }
  if (strip_quotes(command)) return Correction{&messages::text_alone, {}, {}, joined("t", command)};
  return std::nullopt;
}

std::optional<Correction> correct_punctuation(std::string_view command, const KindOf& kind_of) {
  if (command.size() > longest_command) return std::nullopt;
  const char letter = command[0];
  const std::string_view rest = trimmed(command.substr(1));
  if (letter == 'l') {
    const std::string_view items =
        trimmed(rest.substr(std::min(rest.find_first_of(" \t="), rest.size())));
    const std::string_view first = items.substr(0, items.find_first_of(" \t"));
    const bool has_commas = first.ends_with(',') && first.size() < items.size();
    const bool has_equals = items.starts_with('=') && items.size() > 1;
    if (!has_equals && !has_commas && !(items.starts_with('[') && items.ends_with(']')))
      return std::nullopt;
    std::optional<std::string> list = as_list(rest);
    if (!list) return std::nullopt;
    return Correction{&messages::sign_in_list,
                      has_equals || !has_commas ? std::string(items.substr(0, 1)) : ",",
                      {},
                      std::move(list)};
  }
  if (rest.starts_with('$') && kind_of(rest) == Meaning::Kind::Plain &&
      kind_of(rest.substr(1)) != Meaning::Kind::Plain) {
    return Correction{
        &messages::dollar_name, std::string(rest), {}, joined({&letter, 1}, rest.substr(1))};
  }
  std::string_view text = without_semicolon(rest);
  strip_pair(text, "(", ")");
  if (!strip_quotes(text)) return std::nullopt;
  return Correction{&messages::printed_quotes, {}, {}, joined({&letter, 1}, text)};
}

}  // namespace polyrun::tyler
