// Reads lines from a terminal through libedit, with history and completion.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "polyrun/tooling/repl.hpp"

struct editline;
struct history;

namespace polyrun::cli {

class LineEditor {
 public:
  enum class Event : std::uint8_t { Line, Interrupt, End };
  /// Is given the line up to the cursor.
  using Completer = std::function<tooling::Completion(std::string_view)>;

  /// Each `history_name` has a file of its own under the XDG state folder. If that cannot be
  /// written, history lasts only as long as the editor.
  LineEditor(std::string_view history_name, Completer completer);
  LineEditor(const LineEditor&) = delete;
  LineEditor& operator=(const LineEditor&) = delete;
  ~LineEditor();

  /// Interrupt needs a handler for SIGINT that does not restart system calls.
  Event read(std::string prompt, std::string& line);

 private:
  static LineEditor& owner_of(editline* editor);
  static char* prompt_of(editline* editor);
  static unsigned char on_tab(editline* editor, int key);

  unsigned char complete();
  void remember(const std::string& line);

  Completer completer_;
  std::string history_path_;
  std::string prompt_;
  struct history* history_ = nullptr;
  editline* editor_ = nullptr;
};

}  // namespace polyrun::cli
