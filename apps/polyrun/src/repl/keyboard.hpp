// What arrives from the terminal, for the line editor and for a running program alike.
//
// Pasted text must be taken as it is. A terminal with bracketed paste marks where it starts and
// ends. Without that, the sign of a paste is that more input is already waiting.
//
// When a line ends, all that is waiting is moved to a queue before the terminal leaves the editor's
// mode. The next line then goes to whoever asks first: a program that reads input, or the editor.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <string>

#include "polyrun/core/descriptor_io.hpp"

namespace polyrun::cli {

struct Key {
  enum class Kind : std::uint8_t {
    /// `text` is a character or an escape sequence, for the editor's bindings to interpret.
    Typed,
    /// `text` is to be inserted, whatever it holds.
    Pasted,
    WordLeft,
    WordRight,
    Home,
    End,
    Delete,
    /// An escape sequence that means nothing here.
    Unknown,
  };

  Kind kind = Kind::Unknown;
  std::wstring text = {};
};

class Keyboard final : public Reader {
 public:
  /// Waits for a character. Nothing at the end of input, or after Ctrl-C.
  using Source = std::function<std::optional<wchar_t>()>;

  Keyboard();

  /// For the editor. Every line end comes as a typed `\n`.
  std::optional<Key> next_key(const Source& source);
  /// For a program. Gives no more than a line.
  std::size_t read(std::span<char> buffer, const Budget& budget) override;

  bool has_queued_input() const { return !queue_.empty(); }
  void discard_queued_input();

 private:
  struct Character {
    wchar_t code;
    bool is_pasted;
  };

  bool receive(const Source& source);
  bool receive_all_waiting(const Source& source);
  bool take_marker(std::wstring_view marker);
  Character pop();
  Key take_escape_sequence();
  void move_line_to_program();

  DescriptorReader terminal_;
  std::deque<Character> queue_;
  bool is_in_paste_ = false;
  /// The rest of a line that a program has begun to read.
  std::string line_;
};

}  // namespace polyrun::cli
