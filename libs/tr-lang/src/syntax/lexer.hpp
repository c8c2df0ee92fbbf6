// Cuts a source into lexemes, one at a time. A lexer is two words of state, so looking ahead is a
// copy, and any span can be read again later. It never fails: malformed text is a kind of lexeme.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "polyrun/core/source.hpp"

namespace polyrun::tr_lang {

enum class Lex : std::uint8_t {
  // Keywords and signs, in the order of the table in keywords.cpp.
  True,
  False,
  Nothing,
  Copy,
  Over,
  Input,
  Swap,
  Rotate,
  Increment,
  Decrement,
  Or,
  And,
  Not,
  Equal,
  NotEqual,
  Less,
  AtMost,
  Greater,
  AtLeast,
  Plus,
  Minus,
  Star,
  Slash,
  Percent,
  Print,
  Drop,
  Return,
  Assert,
  Arrow,
  If,
  Else,
  Loop,
  While,
  End,
  Function,
  Block,
  Import,
  Colon,
  At,
  Comma,
  Open,
  Close,

  Name,
  Number,
  Text,
  Comment,

  BadNumber,
  UnclosedText,
  UnclosedComment,
  CurlyText,

  EndOfFile,
};

constexpr bool is_keyword(Lex kind) {
  return kind <= Lex::Close;
}
constexpr bool is_operator(Lex kind) {
  return kind >= Lex::Or && kind <= Lex::Percent;
}
/// True for the words that release every waiting operator before they run.
constexpr bool is_releasing(Lex kind) {
  return kind >= Lex::Print && kind <= Lex::Import;
}
constexpr bool is_literal(Lex kind) {
  return kind <= Lex::Nothing || kind == Lex::Number || kind == Lex::Text;
}
/// True for what can stand on the right of an infix operator.
constexpr bool starts_operand(Lex kind) {
  return kind <= Lex::Input || is_literal(kind) || kind == Lex::Name || kind == Lex::Open;
}

struct Lexeme {
  Lex kind = Lex::EndOfFile;
  Span span;
};

class Lexer {
 public:
  explicit Lexer(const Source& source, std::uint32_t offset = 0)
      : text_(source.text()), offset_(offset) {}

  /// A first line that starts with `#!` is a comment like any other.
  Lexeme next();
  /// The same, passing over comments.
  Lexeme next_code();

 private:
  char peek(std::uint32_t ahead = 0) const;
  bool take(char expected);
  void skip_space();
  Lex scan();
  Lex scan_minus();
  Lex scan_text(char quote);
  Lex scan_curly_text();
  Lex scan_number();
  Lex scan_word();

  std::string_view text_;
  std::uint32_t offset_;
};

/// The characters that a Text lexeme stands for.
std::string text_value(std::string_view quoted);

/// `word` in NFC, held in `buffer` if that took any work.
std::string_view composed(std::string_view word, std::string& buffer);

}  // namespace polyrun::tr_lang
