// Reads lines from a terminal through libedit, with history and completion.
//
// Keys come from a Keyboard. The ordinary ones go on to libedit's bindings. For any other, libedit
// is given one control character, whose binding calls back here to change the line.
#pragma once

#include <cstdint>
#include <cwchar>
#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "polyrun/tooling/repl.hpp"
#include "repl/history_search.hpp"

struct editline;

namespace polyrun::cli {

class LineEditor {
 public:
  enum class Event : std::uint8_t { Line, Interrupt, End };

  /// Both must outlive it.
  LineEditor(const tooling::Repl& repl, Keyboard& keyboard);
  LineEditor(const LineEditor&) = delete;
  LineEditor& operator=(const LineEditor&) = delete;
  ~LineEditor();

  /// Interrupt needs a handler for SIGINT that does not restart system calls.
  Event read(std::string prompt, std::string& line);

 private:
  /// A change to the line, which may be made only while libedit calls back.
  using Action = std::function<void()>;

  static LineEditor& owner_of(editline* editor);
  template <unsigned char (LineEditor::*method)()>
  static unsigned char call(editline* editor, wint_t key);
  static char* prompt_of(editline* editor);
  static int next_character(editline* editor, wchar_t* character);

  void bind_keys();
  std::optional<wchar_t> read_terminal();
  void take(const Key& key);
  void schedule(Action action);
  void apply(const Key& key);
  void show(const std::string& prompt, const std::string& line);

  // Bound to keys. Each returns what libedit must redraw.
  unsigned char run_actions();
  unsigned char complete();
  unsigned char start_search();

  const tooling::Repl& repl_;
  Keyboard& keyboard_;
  std::optional<LineHistory> history_;
  editline* editor_ = nullptr;
  std::string prompt_;
  std::string shown_prompt_;
  std::optional<HistorySearch> search_;
  /// What libedit is to read next, and what to do when it calls back.
  std::wstring characters_;
  std::deque<Action> actions_;
  bool was_interrupted_ = false;
};

}  // namespace polyrun::cli
