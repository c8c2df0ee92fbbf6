// One line of code while it is being corrected: its pieces, ways to ask about their shape, and the
// reasons for the changes made so far. Pieces are addressed by index. An index off either end gives
// an EndOfFile piece, so a rule can look at `at - 1` or `at + 2` without checking.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "messages.hpp"
#include "polyrun/core/foreign_words.hpp"
#include "slips/pieces.hpp"

namespace polyrun::tr_lang {

/// The pieces [begin, end).
struct Range {
  std::size_t begin = 0;
  std::size_t end = 0;

  bool empty() const { return begin >= end; }
};

/// What some pieces do to the stack.
struct Balance {
  /// They take a value that they did not put there, or may do so.
  bool is_short = false;
  /// How many values they leave.
  std::int64_t left = 0;
};

/// What is known of a line from the rest of the program.
struct LineSetting {
  /// `check` is sure that the stack runs out on this line.
  bool underflows = false;
  /// A `:.` on an earlier line waits for its `iken`.
  bool in_loop_test = false;
  /// The next line starts with the `son` of a function.
  bool ends_function = false;
  /// The next line is indented further. Only worked out if the file is malformed.
  bool starts_indented_block = false;
  /// The file has a fault of syntax.
  bool is_malformed = false;
  /// The first word of the next line.
  std::string_view following;
};

/// Why a line was changed.
struct Explanation {
  /// Where the first slip stands in the file.
  Span place;
  std::vector<std::string> causes;
  /// Set if the changed line only stands in for the true correction, which this describes.
  std::string advice;
};

class Line {
 public:
  Line(const Source& source, const Vocabulary& vocabulary, Locale locale)
      : source_(&source), vocabulary_(&vocabulary), locale_(locale) {}

  /// Starts afresh on the line that begins at `offset`, and returns its span in the file.
  Span read(std::uint32_t offset);

  LineSetting setting;
  /// Its author wrote `==`, so its `=` is not meant to assign.
  bool means_comparison = false;

  std::size_t size() const { return pieces_.size(); }
  const Piece& operator[](std::size_t at) const { return at < size() ? pieces_[at] : nothing; }
  const Vocabulary& vocabulary() const { return *vocabulary_; }
  std::string_view text(std::size_t at) const { return current().text((*this)[at].span); }
  std::string text(Range range) const;
  /// All of the line as it now reads, with any comment that was corrected.
  std::string corrected() const;

  bool is(std::size_t at, Lex kind) const { return (*this)[at].kind == kind; }
  /// No space lies between this piece and the one before.
  bool is_glued(std::size_t at) const;
  bool is_unbound(std::size_t at) const;
  /// What an unbound word means in other languages.
  std::optional<Meaning> meaning(std::size_t at) const;
  bool starts_value(std::size_t at) const;
  bool ends_value(std::size_t at) const;
  /// A literal, or a name that is no call.
  bool is_plain_value(std::size_t at) const;

  /// A statement is the pieces up to a keyword such as `de`, `ise` or `-> name`.
  bool starts_statement(std::size_t at) const;
  std::size_t statement_begin(std::size_t at) const;
  /// The first keyword, `;` or brace from `at` on, or else the end of the line.
  std::size_t expression_end(std::size_t at) const;
  /// True at the end of the line, or before what closes a block: nothing there takes a value.
  bool drops_value(std::size_t at) const;
  /// Of the statement that `at` is in, with its keyword.
  Balance statement_balance(std::size_t at) const;
  /// The index of the `)` for the `(` at `at`.
  std::optional<std::size_t> closing(std::size_t at) const;
  /// Without the parentheses around the whole, if there are any.
  Range unwrapped(Range range) const;
  /// The text of `range`, in parentheses unless it is one operand already.
  std::string operand_text(Range range) const;

  /// Puts `code` in place of the pieces in `range`, which renumbers them.
  void replace(Range range, std::string_view code);
  /// Records why the pieces in `range` are about to change.
  void blame(Range range, const Sentence& cause,
             std::initializer_list<std::string_view> parts = {});
  /// Records that no edit of this line alone mends it, and what to do instead.
  void advise(const Sentence& advice, std::initializer_list<std::string_view> parts = {});

  bool has_slip() const { return !explanation_.causes.empty(); }
  const Explanation& explanation() const { return explanation_; }

 private:
  static constexpr Piece nothing = {};

  const Source& current() const { return rewritten_ ? *rewritten_ : *source_; }
  void blame_span(Span place, std::string cause);
  Balance balance(Range range) const;

  const Source* source_;
  const Vocabulary* vocabulary_;
  Locale locale_;
  /// Once the line has changed, the spans of its pieces are in this text rather than the file's.
  SourcePtr rewritten_;
  std::vector<Piece> pieces_;
  std::string comment_;
  Explanation explanation_;
};

}  // namespace polyrun::tr_lang
