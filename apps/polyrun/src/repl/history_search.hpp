// Ctrl-R: searches the history backwards as the user types. libedit has such a search, but it looks
// keys up by their low byte, and so takes `ğ` for a control key.
#pragma once

#include <string>

#include "polyrun/core/options.hpp"
#include "repl/history.hpp"
#include "repl/keyboard.hpp"

namespace polyrun::cli {

class HistorySearch {
 public:
  /// `line` is what was being typed. `history` must outlive it.
  HistorySearch(const LineHistory& history, std::string line)
      : history_(history), original_(line), match_{std::move(line)} {}

  /// False if the key ends the search. It is then the editor's to act on, with `line` as its text.
  bool take(const Key& key);

  const std::string& line() const { return match_.line; }
  std::string prompt(Locale locale) const;

 private:
  void search_from(std::size_t age);

  const LineHistory& history_;
  std::string original_;
  LineHistory::Match match_;
  std::wstring wanted_;
  bool has_failed_ = false;
};

}  // namespace polyrun::cli
