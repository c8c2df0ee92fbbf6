// A program's input and output. The host supplies the two ends, a Reader and a Writer; Input and
// Output add what every language needs on top: buffering, the output limit, lines and words.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "polyrun/core/budget.hpp"

namespace polyrun {

class Writer {
 public:
  virtual ~Writer() = default;
  /// Takes all of `bytes`, or throws Stop or another exception, which ends the run. One that waits
  /// should call `budget.poll()` now and then.
  virtual void write(std::string_view bytes, const Budget& budget) = 0;
  /// True if a person is watching, so that each finished line is passed on at once.
  virtual bool wants_lines() const { return false; }
};

class Reader {
 public:
  virtual ~Reader() = default;
  /// Fills some of `buffer` and returns how much; 0 at the end. One that waits should call
  /// `budget.poll()` now and then.
  virtual std::size_t read(std::span<char> buffer, const Budget& budget) = 0;
  /// Says that the last `count` bytes read were not needed. A reader that can should give them to
  /// whoever reads its source next.
  virtual void unread(std::size_t /*count*/) noexcept {}
};

class Output {
 public:
  Output(Writer& writer, Budget& budget);

  /// The write that crosses the output limit is cut there, and throws Stop.
  void write(std::string_view text) {
    if (text.size() < room_) {
      std::char_traits<char>::copy(next_, text.data(), text.size());
      next_ += text.size();
      room_ -= text.size();
    } else {
      write_slowly(text);
    }
  }
  /// Passes on what is buffered. The destructor does not, since this can throw.
  void flush() { flush(budget_); }
  /// The same, waiting as long as `patience` allows: for when the run's own time is up.
  void flush(const Budget& patience);
  /// Starts afresh for another run: drops what is buffered, and counts the output limit from here.
  void restart();
  bool has_pending() const { return buffered() > 0; }
  /// `listener` is called at the start of each flush, even one with nothing to pass on.
  void on_flush(std::function<void()> listener) { on_flush_ = std::move(listener); }

 private:
  void write_slowly(std::string_view text);
  void append(std::string_view text);
  std::size_t buffered() const { return static_cast<std::size_t>(next_ - buffer_.get()); }
  std::uint64_t allowance() const;
  void measure_room();

  Writer& writer_;
  Budget& budget_;
  std::unique_ptr<char[]> buffer_;
  char* next_ = nullptr;
  /// Bytes that fit without a look at the buffer's end, the limit or line breaks.
  std::size_t room_ = 0;
  std::uint64_t flushed_ = 0;
  std::function<void()> on_flush_;
};

/// Outlives single runs, so that what one has read ahead is there for the next. Gives valid UTF-8,
/// without a leading byte-order mark or any line's final CR. Each read flushes `prompt` before it
/// waits, and holds its result against the memory limit. A result is valid until the next read.
class Input {
 public:
  /// `reader` must outlive it.
  explicit Input(Reader& reader) : reader_(reader) {}
  /// Hands back to the reader what was read ahead and never asked for.
  ~Input();

  /// The rest of the current line, without its break; nothing at the end of input.
  std::optional<std::string_view> read_line(Output& prompt, Budget& budget);
  /// The next word, on whichever line. If only blanks follow it, the line is used up.
  std::optional<std::string_view> read_word(Output& prompt, Budget& budget);

 private:
  bool fetch_line(Output& prompt, Budget& budget);
  bool read_more(Output& prompt, Budget& budget);
  void skip_blanks();

  Reader& reader_;
  std::string buffer_;
  std::size_t next_ = 0;
  /// What is left of the line being read: a view of `buffer_` or of `repaired_`.
  std::optional<std::string_view> line_;
  std::string repaired_;
  /// Where that line ends in `buffer_`, before its line break.
  std::size_t line_end_ = 0;
  bool at_start_ = true;
  /// True if `buffer_` was decoded from UTF-16, and so does not hold the reader's own bytes.
  bool is_transcoded_ = false;
};

}  // namespace polyrun
