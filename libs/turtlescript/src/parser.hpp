// Reads statements one at a time. No statement depends on a later one, so nothing keeps a tree, and
// loading a file takes memory for its variables only. After a malformed statement the parser finds
// the next one and goes on.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "datum.hpp"
#include "polyrun/core/diagnostic.hpp"
#include "polyrun/core/options.hpp"

namespace polyrun::turtlescript {

struct Statement {
  enum class Kind : std::uint8_t { Assignment, Comment, Malformed };
  enum class Form : std::uint8_t { Bare, Quoted, Reference };

  Kind kind = Kind::Malformed;
  /// With its `;`.
  Span span;
  // A malformed statement has those of its parts that were read; the others are empty.
  Span type_word;
  Span name;
  /// With its quotes or its `$`.
  Span value;
  std::optional<Type> type;
  Form form = Form::Bare;
};

class Parser {
 public:
  /// `text` need not be valid UTF-8, as the C++ interface takes any bytes.
  Parser(std::string_view text, std::uint32_t begin, Locale locale = Locale::English)
      : text_(text), next_(begin), locale_(locale) {}

  /// The language of the messages about this text.
  Locale locale() const { return locale_; }

  /// False at the end of the text. Empty statements are passed over.
  bool next(Statement& statement);

  /// What is wrong with the last Malformed statement.
  Diagnostic& fault() { return fault_; }
  /// True if more text could have completed that statement.
  bool ran_out() const { return ran_out_; }

  std::string_view text(Span span) const { return text_.substr(span.begin, span.end - span.begin); }

  /// The first line after the first of `span` that starts like a statement, up to the span's end.
  std::optional<Span> swallowed_statement(Span span) const;

 private:
  bool read_assignment(Statement& statement);
  bool read_value(Statement& statement);
  bool read_string(Statement& statement);
  bool refuse_type(const Statement& statement);
  bool refuse_after_value(const Statement& statement);
  /// Refuses the first curly quote that starts within `span`.
  bool has_no_curly_quote(Span span);
  /// Notes the fault and returns false.
  bool refuse(std::string_view message, Span span, std::string_view hint = {});
  void recover(const Statement& statement);

  bool at_end() const { return next_ == text_.size(); }
  bool at(char letter) const { return !at_end() && text_[next_] == letter; }
  bool take(char letter);
  std::uint32_t space_size(std::uint32_t offset) const;
  void skip_space();
  /// Reads up to white space or a byte of one of the classes `stops`.
  Span read_word(std::uint8_t stops);
  bool starts_statement(std::uint32_t offset) const;

  std::string_view text_;
  std::uint32_t next_;
  Locale locale_;
  Diagnostic fault_;
  bool ran_out_ = false;
};

/// The characters that would be operators, if the language had any.
inline constexpr std::string_view operator_signs = "+-*/%^";

}  // namespace polyrun::turtlescript
