#include "syntax/lexer.hpp"

#include <algorithm>
#include <array>

#include "polyrun/core/unicode.hpp"
#include "syntax/keywords.hpp"

namespace polyrun::tr_lang {
namespace {

constexpr auto ends_name = [] {
  std::array<bool, 128> table{};
  for (const char sign : std::string_view(" \t\n\r\v\f\"':?=<>!/%*@,()+#")) table[sign] = true;
  return table;
}();

constexpr bool is_digit(char c) {
  return c >= '0' && c <= '9';
}
constexpr bool is_ascii_byte(char c) {
  return static_cast<unsigned char>(c) < 0x80;
}

}  // namespace

Lexeme Lexer::next() {
  skip_space();
  const std::uint32_t begin = offset_;
  const Lex kind = offset_ < text_.size() ? scan() : Lex::EndOfFile;
  return {kind, {begin, offset_}};
}

Lexeme Lexer::next_code() {
  Lexeme lexeme = next();
  while (lexeme.kind == Lex::Comment) lexeme = next();
  return lexeme;
}

char Lexer::peek(std::uint32_t ahead) const {
  return offset_ + ahead < text_.size() ? text_[offset_ + ahead] : '\0';
}

bool Lexer::take(char expected) {
  if (peek() != expected) return false;
  ++offset_;
  return true;
}

void Lexer::skip_space() {
  while (offset_ < text_.size()) {
    const char c = text_[offset_];
    std::size_t size = c == ' ' || (c >= '\t' && c <= '\r') ? 1 : 0;
    if (!is_ascii_byte(c)) size = unicode::blank_size(text_, offset_);
    if (size == 0) return;
    offset_ += static_cast<std::uint32_t>(size);
  }
}

Lex Lexer::scan() {
  const char first = text_[offset_++];
  switch (first) {
    case '"':
    case '\'': return scan_text(first);
    case '#':
      offset_ = static_cast<std::uint32_t>(std::min(text_.find('\n', offset_), text_.size()));
      return Lex::Comment;
    case '-': return scan_minus();
    case '+': return take('+') ? Lex::Increment : Lex::Plus;
    case '*': return Lex::Star;
    case '/': return Lex::Slash;
    case '%': return Lex::Percent;
    case '=': return take('?') ? Lex::End : Lex::Equal;
    case '!': return take('=') ? Lex::NotEqual : Lex::Not;
    case '<': return take('=') ? Lex::AtMost : Lex::Less;
    case '>': return take('=') ? Lex::AtLeast : Lex::Greater;
    case '?': return Lex::If;
    case ':':
      if (take('.')) return Lex::Loop;
      return take('?') ? Lex::Else : Lex::Colon;
    case '@': return Lex::At;
    case ',': return Lex::Comma;
    case '(': return Lex::Open;
    case ')': return Lex::Close;
    default: break;
  }
  --offset_;
  if (is_digit(first)) return scan_number();
  if (!is_ascii_byte(first) &&
      unicode::is_curly_quote(unicode::character_at(text_, offset_).code)) {
    return scan_curly_text();
  }
  return scan_word();
}

Lex Lexer::scan_minus() {
  if (take('>')) return Lex::Arrow;
  if (take('-')) return Lex::Decrement;
  if (!take('*')) return Lex::Minus;
  const std::size_t close = text_.find("*-", offset_);
  const bool closed = close != std::string_view::npos;
  offset_ = static_cast<std::uint32_t>(closed ? close + 2 : text_.size());
  return closed ? Lex::Comment : Lex::UnclosedComment;
}

Lex Lexer::scan_text(char quote) {
  while (offset_ < text_.size()) {
    const char c = text_[offset_++];
    if (c == quote) return Lex::Text;
    if (c == '\\' && offset_ < text_.size()) ++offset_;
  }
  return Lex::UnclosedText;
}

// Takes what was meant as a string, so that its words raise no errors of their own.
Lex Lexer::scan_curly_text() {
  offset_ += static_cast<std::uint32_t>(unicode::character_at(text_, offset_).size);
  while (offset_ < text_.size() && peek() != '\n') {
    const auto [code, size] = unicode::character_at(text_, offset_);
    offset_ += static_cast<std::uint32_t>(size);
    const bool is_quote = code == '"' || code == '\'' || unicode::is_curly_quote(code);
    const bool inside_word = is_ascii_byte(peek()) ? peek() != '\0' && !ends_name[peek()] : true;
    if (is_quote && !inside_word) break;
  }
  return Lex::CurlyText;
}

Lex Lexer::scan_number() {
  std::size_t dots = 0;
  for (; is_digit(peek()) || peek() == '.'; ++offset_) dots += peek() == '.' ? 1 : 0;
  return dots <= 1 ? Lex::Number : Lex::BadNumber;
}

Lex Lexer::scan_word() {
  const std::uint32_t begin = offset_;
  while (offset_ < text_.size()) {
    const char c = text_[offset_];
    if (is_ascii_byte(c)) {
      if (ends_name[c]) break;
      if (c == '-' && (peek(1) == '>' || peek(1) == '-' || peek(1) == '*')) break;
      ++offset_;
    } else {
      if (unicode::blank_size(text_, offset_) != 0) break;
      offset_ += static_cast<std::uint32_t>(unicode::character_at(text_, offset_).size);
    }
  }
  // A keyword that touches a `:` or an `@` is a name, since other languages may bind `son`.
  if (begin != 0 && (text_[begin - 1] == ':' || text_[begin - 1] == '@')) return Lex::Name;
  std::string buffer;
  return keyword_or_name(composed(text_.substr(begin, offset_ - begin), buffer));
}

std::string text_value(std::string_view quoted) {
  const std::string_view body = quoted.substr(1, quoted.size() - 2);
  std::string value;
  value.reserve(body.size());
  for (std::size_t i = 0; i < body.size(); ++i) {
    if (body[i] != '\\') {
      value += body[i];
      continue;
    }
    switch (const char escaped = body[++i]) {
      case 'n': value += '\n'; break;
      case 't': value += '\t'; break;
      case 'r': value += '\r'; break;
      case '"':
      case '\'':
      case '\\': value += escaped; break;
      case '\n':
      case '\t': break;
      default: value += {'\\', escaped};
    }
  }
  return value;
}

std::string_view composed(std::string_view word, std::string& buffer) {
  // Text below U+0300, where the combining marks start, is in NFC. All Turkish letters are there.
  constexpr unsigned char lead_of_first_mark = 0xCC;
  const auto may_compose = [](char c) {
    return static_cast<unsigned char>(c) >= lead_of_first_mark;
  };
  if (std::none_of(word.begin(), word.end(), may_compose)) return word;
  buffer = unicode::to_nfc(word);
  return buffer;
}

}  // namespace polyrun::tr_lang
