#include "parser.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "messages.hpp"
#include "polyrun/core/unicode.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::turtlescript {
namespace {

enum ByteClass : std::uint8_t {
  space_byte = 1,
  /// May start a blank that is not ASCII.
  lead_byte = 2,
  semicolon_byte = 4,
  equals_byte = 8,
  at_byte = 16,
};

constexpr std::array<std::uint8_t, 256> byte_classes = [] {
  std::array<std::uint8_t, 256> classes{};
  for (const char space : std::string_view(" \t\n\r\v\f")) classes[space] = space_byte;
  for (std::size_t lead = 0xC2; lead <= 0xEF; ++lead) classes[lead] = lead_byte;
  classes[';'] = semicolon_byte;
  classes['='] = equals_byte;
  classes['@'] = at_byte;
  return classes;
}();

constexpr std::uint8_t ends_name = semicolon_byte | equals_byte;

std::uint8_t class_of(char byte) {
  return byte_classes[static_cast<unsigned char>(byte)];
}

bool is_empty(Span span) {
  return span.begin == span.end;
}

/// The character at `offset`, if it is valid UTF-8 of two or three bytes; else empty.
std::string_view wide_character_at(std::string_view text, std::size_t offset) {
  if (class_of(text[offset]) != lead_byte) return {};
  const bool is_short = static_cast<unsigned char>(text[offset]) < 0xE0;
  const std::string_view bytes = text.substr(offset, is_short ? 2 : 3);
  return unicode::is_valid(bytes) ? bytes : std::string_view();
}

}  // namespace

bool Parser::next(Statement& statement) {
  do {
    skip_space();
  } while (take(';'));
  if (at_end()) return false;

  statement = {};
  statement.span.begin = next_;
  if (at('#')) {
    statement.kind = Statement::Kind::Comment;
    next_ = static_cast<std::uint32_t>(std::min(text_.find(';', next_), text_.size() - 1) + 1);
  } else if (read_assignment(statement)) {
    statement.kind = Statement::Kind::Assignment;
  } else {
    recover(statement);
  }
  statement.span.end = next_;
  return true;
}

bool Parser::read_assignment(Statement& statement) {
  statement.type_word = read_word(ends_name | at_byte);
  statement.type = type_named(text(statement.type_word));
  skip_space();
  if (!statement.type || !take('@')) return refuse_type(statement);

  const Span at_sign{next_ - 1, next_};
  skip_space();
  statement.name = read_word(ends_name);
  if (is_empty(statement.name)) {
    return refuse(messages::expected_name.in(locale_), at_sign,
                  messages::statement_example.in(locale_));
  }
  skip_space();
  if (!take('=')) {
    return refuse(messages::expected_equals(locale_, {excerpt(text(statement.name))}),
                  statement.name, messages::statement_example.in(locale_));
  }
  if (!read_value(statement)) return false;
  skip_space();
  return take(';') || refuse_after_value(statement);
}

bool Parser::read_value(Statement& statement) {
  const Span equals_sign{next_ - 1, next_};
  skip_space();
  if (at_end() || at(';')) return refuse(messages::expected_value.in(locale_), equals_sign);
  if (at('"')) return read_string(statement);

  const std::uint32_t begin = next_;
  if (take('$')) {
    statement.form = Statement::Form::Reference;
    statement.value = {begin, read_word(ends_name).end};
    return next_ > begin + 1 || refuse(messages::expected_reference.in(locale_), statement.value);
  }
  statement.value = read_word(semicolon_byte);
  return class_of(text_[begin]) != lead_byte || has_no_curly_quote({begin, begin + 1});
}

bool Parser::read_string(Statement& statement) {
  const std::uint32_t begin = next_++;
  statement.form = Statement::Form::Quoted;
  if (const std::size_t close = text_.find('"', next_); close != std::string_view::npos) {
    next_ = static_cast<std::uint32_t>(close + 1);
    statement.value = {begin, next_};
    return true;
  }
  next_ = static_cast<std::uint32_t>(std::min(text_.find('\n', next_), text_.size()));
  statement.value = {begin, next_};
  if (!has_no_curly_quote(statement.value)) return false;
  refuse(messages::string_never_ends.in(locale_), statement.value);
  ran_out_ = true;
  return false;
}

bool Parser::refuse_type(const Statement& statement) {
  const Span span = statement.type_word;
  if (is_empty(span)) {
    return refuse(messages::expected_type.in(locale_), {span.begin, span.begin + 1},
                  messages::statement_example.in(locale_));
  }
  const std::string word = excerpt(text(span));
  if (!at('@')) {
    refuse(
        statement.type ? messages::expected_at(locale_, {word}) : messages::expected_type(locale_),
        span, messages::statement_example.in(locale_));
    ran_out_ = ran_out_ && statement.type;
    return false;
  }
  refuse(messages::no_such_type(locale_, {word}), span, messages::all_types.in(locale_));
  fault_.name = messages::invalid_type;
  return false;
}

bool Parser::refuse_after_value(const Statement& statement) {
  const Span value = statement.value;
  if (at_end() || at('#') || starts_statement(next_)) {
    return refuse(messages::missing_semicolon.in(locale_), value);
  }
  const bool is_quoted = statement.form == Statement::Form::Quoted;
  const bool is_text = is_quoted || statement.type == Type::String;
  const Span word{next_, Parser(text_, next_).read_word(semicolon_byte).end};
  const std::string_view written = text(word);
  if (is_quoted && swallowed_statement(value)) {
    // The quote that closed it opens the next string, so that line is where to go on.
    next_ = swallowed_statement(value)->begin;
    const Span first_line{value.begin, static_cast<std::uint32_t>(text_.find('\n', value.begin))};
    return has_no_curly_quote(first_line) &&
           refuse(messages::string_swallows.in(locale_), first_line,
                  messages::close_the_quote.in(locale_));
  }
  if (statement.type == Type::String && statement.form == Statement::Form::Bare) {
    refuse(messages::needs_quotes.in(locale_), value);
    fault_.name = messages::invalid_value;
    return false;
  }
  if (text(value) == "-") return refuse(messages::detached_minus.in(locale_), value);
  if (is_quoted && text(value).ends_with("\\\"")) {
    return refuse(messages::expected_semicolon(locale_, {excerpt(written)}), word,
                  messages::no_escapes.in(locale_));
  }
  const auto is_operator = [](char sign) { return operator_signs.find(sign) != std::string::npos; };
  const bool joins = at('"') || at('$') || at('.') || at('&');
  if (is_operator(written.front()) || is_operator(text(value).back()) || (is_text && joins)) {
    return refuse(
        is_text ? messages::no_concatenation.in(locale_) : messages::no_arithmetic.in(locale_),
        word, messages::write_result.in(locale_));
  }
  return refuse(messages::expected_semicolon(locale_, {excerpt(written)}), word);
}

bool Parser::has_no_curly_quote(Span span) {
  for (std::uint32_t offset = span.begin; offset < span.end; ++offset) {
    const std::string_view character = wide_character_at(text_, offset);
    if (!character.empty() && unicode::is_curly_quote(unicode::character_at(character, 0).code)) {
      refuse(messages::curly_quote(locale_, {character}),
             {offset, offset + static_cast<std::uint32_t>(character.size())});
      ran_out_ = false;
      return false;
    }
  }
  return true;
}

bool Parser::refuse(std::string_view message, Span span, std::string_view hint) {
  fault_ = make_error(messages::syntax_error, message, span, hint);
  ran_out_ = at_end();
  return false;
}

// Stops after a `;` that is outside quotes, or before what looks like the next statement. What does
// not even reach a name comes from another language, and ends with its line.
void Parser::recover(const Statement& statement) {
  std::uint32_t seen = statement.span.begin;
  for (skip_space(); !at_end(); skip_space()) {
    const std::string_view passed = text({std::exchange(seen, next_), next_});
    if ((is_empty(statement.name) && passed.find('\n') != std::string_view::npos) || take(';'))
      return;
    const bool starts_word =
        next_ > statement.span.begin && class_of(text_[next_ - 1]) == space_byte;
    if (starts_word && (at('#') || starts_statement(next_))) return;
    if (take('"')) {
      const std::size_t close = text_.find_first_of("\"\n", next_);
      if (close != std::string_view::npos && text_[close] == '"') {
        next_ = static_cast<std::uint32_t>(close + 1);
      }
    } else {
      ++next_;
    }
  }
}

bool Parser::take(char letter) {
  if (!at(letter)) return false;
  ++next_;
  return true;
}

std::uint32_t Parser::space_size(std::uint32_t offset) const {
  if (class_of(text_[offset]) == space_byte) return 1;
  const std::string_view character = wide_character_at(text_, offset);
  return character.empty() ? 0 : static_cast<std::uint32_t>(unicode::blank_size(character, 0));
}

void Parser::skip_space() {
  while (!at_end()) {
    const std::uint8_t kind = class_of(text_[next_]);
    const std::uint32_t size = kind == lead_byte ? space_size(next_) : kind & space_byte;
    if (size == 0) return;
    next_ += size;
  }
}

Span Parser::read_word(std::uint8_t stops) {
  Span word{next_, next_};
  for (; word.end < text_.size(); ++word.end) {
    const std::uint8_t kind = class_of(text_[word.end]);
    if ((kind & (stops | space_byte | lead_byte)) == 0) continue;
    if (kind != lead_byte || space_size(word.end) != 0) break;
  }
  next_ = word.end;
  return word;
}

bool Parser::starts_statement(std::uint32_t offset) const {
  // Looking no further keeps a search through a whole comment linear.
  constexpr std::size_t enough_for_a_type = 32;
  Parser ahead(text_.substr(offset, enough_for_a_type), 0);
  const Span word = ahead.read_word(ends_name | at_byte);
  ahead.skip_space();
  return ahead.at('@') && type_named(ahead.text(word));
}

std::optional<Span> Parser::swallowed_statement(Span span) const {
  Parser inside(text_.substr(0, span.end), span.begin);
  for (;;) {
    const std::size_t line_break = inside.text_.find('\n', inside.next_);
    if (line_break == std::string_view::npos) return std::nullopt;
    inside.next_ = static_cast<std::uint32_t>(line_break);
    inside.skip_space();
    if (inside.starts_statement(inside.next_)) return Span{inside.next_, span.end};
  }
}

}  // namespace polyrun::turtlescript
