#include "repl/completion.hpp"

#include <algorithm>
#include <set>
#include <string>

#include "polyrun/core/plain_letters.hpp"
#include "polyrun/core/unicode.hpp"

namespace polyrun::tooling {
namespace {

bool is_punctuation(char byte) {
  return std::string_view("!\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~").find(byte) != std::string_view::npos;
}

std::vector<std::string> names_starting_with(std::string_view start,
                                             const std::vector<std::string_view>& names) {
  const std::u32string plain_start = plain_letters(unicode::to_nfc(start));
  std::set<std::string> exact;
  std::set<std::string> loose;
  for (const std::string_view name : names) {
    if (name.starts_with(start)) exact.emplace(name);
    if (plain_letters(name).starts_with(plain_start)) loose.emplace(name);
  }
  const std::set<std::string>& found = exact.empty() ? loose : exact;
  return {found.begin(), found.end()};
}

/// `words` must be sorted.
std::string common_start(const std::vector<std::string>& words) {
  const std::string& first = words.front();
  const auto end =
      std::mismatch(first.begin(), first.end(), words.back().begin(), words.back().end());
  std::string start(first.begin(), end.first);
  // `ç` and `ö` share their first byte.
  while (!unicode::is_valid(start)) start.pop_back();
  return start;
}

}  // namespace

Completion complete_word(std::string_view text, const std::vector<std::string_view>& names) {
  // A name may hold punctuation or follow it, as in `$name`, so the longest start that fits wins.
  std::string_view word = text.substr(text.find_last_of(" \t\n") + 1);
  std::vector<std::string> candidates;
  while ((candidates = names_starting_with(word, names)).empty()) {
    const auto sign = std::find_if(word.begin(), word.end(), is_punctuation) - word.begin();
    if (static_cast<std::size_t>(sign) == word.size()) return {};
    word.remove_prefix(static_cast<std::size_t>(sign) + 1);
  }
  std::string common = common_start(candidates);
  if (unicode::count_code_points(common) < unicode::count_code_points(unicode::to_nfc(word))) {
    common = word;
  }
  return {std::string(word), std::move(common), std::move(candidates)};
}

}  // namespace polyrun::tooling
