#include "repl/history_search.hpp"

#include <optional>
#include <utility>

#include "repl/messages.hpp"
#include "repl/wide_text.hpp"

namespace polyrun::cli {

bool HistorySearch::take(const Key& key) {
  const bool is_typed = key.kind == Key::Kind::Typed && key.text.size() == 1;
  const auto is_control = [&](char letter) { return is_typed && key.text[0] == (letter ^ 0x40); };
  if (is_control('R')) {
    search_from(match_.line == original_ && wanted_.empty() ? 0 : match_.age + 1);
  } else if (is_control('H') || is_control('?')) {
    if (!wanted_.empty()) wanted_.pop_back();
    search_from(0);
  } else if (is_control('G')) {
    match_ = {original_};
    return false;
  } else if (key.kind == Key::Kind::Pasted || (is_typed && key.text[0] >= L' ')) {
    wanted_ += key.text;
    search_from(match_.age);
  } else {
    return key.kind == Key::Kind::Unknown;
  }
  return true;
}

std::string HistorySearch::prompt(Locale locale) const {
  const Sentence& sentence = has_failed_ ? messages::search_failed : messages::searching;
  return sentence(locale, {escaped(to_utf8(wanted_))});
}

void HistorySearch::search_from(std::size_t age) {
  std::optional<LineHistory::Match> found = history_.find(to_utf8(wanted_), age);
  has_failed_ = !found;
  if (found) match_ = std::move(*found);
}

}  // namespace polyrun::cli
