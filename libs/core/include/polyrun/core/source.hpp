// Program text and places in it. A place is a pair of byte offsets, cheap enough to keep for every
// token; lines and columns are worked out only when someone is about to read them.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace polyrun {

/// The bytes [begin, end) of a source's text.
struct Span {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  friend bool operator==(Span, Span) = default;
};

/// Both count from 1. Columns count code points.
struct Position {
  std::uint32_t line = 1;
  std::uint32_t column = 1;

  friend bool operator==(Position, Position) = default;
};

/// Immutable text: valid UTF-8, no byte-order mark, every line ended by LF alone.
class Source {
 public:
  /// `text` must be clean already; Workspace makes sources from files and raw bytes.
  Source(std::string name, std::string text, std::string path = {});
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  ~Source();

  /// What diagnostics call it.
  const std::string& name() const { return name_; }
  /// The file it came from; empty for a snippet or standard input.
  const std::string& path() const { return path_; }
  std::string_view text() const { return text_; }
  std::string_view text(Span span) const {
    return text().substr(span.begin, span.end - span.begin);
  }
  std::uint32_t size() const { return static_cast<std::uint32_t>(text_.size()); }

  /// Where lexers start: the end of a first line that begins with `#!`, else 0.
  std::uint32_t code_begin() const;

  Position position(std::uint32_t offset) const;
  std::uint32_t line_count() const;
  /// A line, counted from 1, without its line break.
  Span line_span(std::uint32_t line) const;

 private:
  struct LineIndex;

  std::string name_;
  std::string text_;
  std::string path_;
  std::unique_ptr<LineIndex> lines_;
};

using SourcePtr = std::shared_ptr<const Source>;

/// A span with its source, which it keeps alive. No source means no particular place.
struct Location {
  SourcePtr source = {};
  Span span = {};
};

}  // namespace polyrun
