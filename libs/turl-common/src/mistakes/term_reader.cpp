#include "term_reader.hpp"

#include <algorithm>
#include <string>

#include "polyrun/core/number_text.hpp"
#include "polyrun/core/unicode.hpp"
#include "polyrun/turl-common/mistakes/causes.hpp"

namespace polyrun::turl {
namespace {

bool is_simple_type(Role role) {
  return role == Role::NumberType || role == Role::TextType;
}

bool is_list_space(Space space) {
  return space == Space::ByteList || space == Space::TextList;
}

bool is_name(const Lexeme& lexeme) {
  return lexeme.kind == Lexeme::Kind::Word || lexeme.kind == Lexeme::Kind::Number ||
         lexeme.kind == Lexeme::Kind::Text;
}

/// True for `1,000` and `1.000.000`, and false for `3,14` and `3.141`.
bool is_grouped_in_thousands(std::string_view digits) {
  const std::size_t first = digits.find_first_of(".,_");
  if (digits[first] == '_') return digits.find_first_of(".,") == std::string_view::npos;
  if (first > 3 || digits[0] == '0' || (digits.size() - first) % 4 != 0) return false;
  for (std::size_t offset = first; offset < digits.size(); ++offset) {
    const bool is_digit = digits[offset] >= '0' && digits[offset] <= '9';
    if ((offset - first) % 4 == 0 ? digits[offset] != digits[first] : !is_digit) return false;
  }
  return digits[first] == ',' || digits.size() - first > 4 || digits.ends_with("00");
}

}  // namespace

Term TermReader::read(Want want) {
  const Lexeme first = cursor_.peek();
  if (first.kind == Lexeme::Kind::Text) {
    Term text = read_quoted();
    cursor_.note(cause::missing_value, first.span, dialect_.spell("value"));
    if (want != Want::Number) return text;
    if (!parse_integer(text.text)) throw Uncorrectable{};
    text.space = Space::Integer;
    return text;
  }
  if (at_number()) {
    Term number = read_number(want);
    number.is_bare = true;
    return number;
  }
  if (first.role == Role::Value && !cursor_.at(Lexeme::Kind::End, 1)) {
    cursor_.take_as("value");
    return read_after_value(want);
  }
  const bool is_call = cursor_.at("(", 1);
  if (is_simple_type(first.role) && is_call) return read_conversion(want);
  if (first.role == Role::FractionType && is_call) dialect_.refuse(cause::fraction, first.span);
  // Where text may stand, a foreign word such as `text` or `read` is more likely part of it.
  const bool may_be_keyword = !first.key.empty() || want != Want::Text || is_call;
  if (first.role == Role::Input && may_be_keyword) return read_input(want);
  if (first.role == Role::Lacking && may_be_keyword) {
    const Lack lack = lack_of(first.text);
    dialect_.refuse(*lack.cause, first.span, dialect_.spell(lack.keyword));
  }
  if (may_be_keyword || scope_.variable_space(cursor_.peek(1).text)) {
    if (const std::optional<Space> type = read_type()) return read_typed_variable(*type);
  }
  if (first.key == "$" && cursor_.at(Lexeme::Kind::Word, 1)) cursor_.skip("$");
  return read_bare_word(want);
}

std::vector<Term> TermReader::read_pieces(Want want) {
  const std::string_view prefix = cursor_.peek().text;
  if ((prefix != "f" && prefix != "$") || !cursor_.at(Lexeme::Kind::Text, 1) ||
      !cursor_.peek(1).is_glued) {
    return {read(want)};
  }
  cursor_.note(cause::text_with_fields, {cursor_.peek().span.begin, cursor_.peek(1).span.end});
  cursor_.take();
  const Term whole = read_quoted();
  std::vector<Term> pieces;
  for (std::string_view rest = whole.text; !rest.empty();) {
    const bool is_field = rest.starts_with('{');
    const std::size_t end = std::min(rest.find(is_field ? '}' : '{'), rest.size());
    Term& piece = pieces.emplace_back(whole);
    piece.text = is_field ? rest.substr(1, end - 1) : rest.substr(0, end);
    rest.remove_prefix(std::min(is_field ? end + 1 : end, rest.size()));
    if (!is_field) continue;
    piece.kind = Term::Kind::Variable;
    piece.is_quoted = false;
    if (!resolve(piece, false) || is_list_space(piece.space)) throw Uncorrectable{};
  }
  if (pieces.empty()) pieces.push_back(whole);
  return pieces;
}

std::optional<Space> TermReader::read_type() {
  const bool is_list = cursor_.at(Role::ListType) && dialect_.has("list");
  const std::size_t item = is_list && is_simple_type(cursor_.peek(1).role) ? 1 : 0;
  if (!is_name(cursor_.peek(item + 1))) return std::nullopt;
  if (cursor_.at(Role::FractionType)) dialect_.refuse(cause::fraction, cursor_.peek().span);
  if (is_list && item == 0) {
    const Lexeme& name = cursor_.peek(1);
    const std::optional<Space> space = scope_.variable_space(name.text);
    if (!space || !is_list_space(*space)) return std::nullopt;
    cursor_.note(cause::missing_type, name.span, dialect_.type_words(*space));
    cursor_.take();
    return space;
  }
  if (!is_simple_type(cursor_.peek(item).role)) return std::nullopt;
  if (is_list) cursor_.take_as("list");
  const bool is_number = cursor_.at(Role::NumberType);
  cursor_.take_as(is_number ? "number" : "string");
  if (is_list) return is_number ? Space::ByteList : Space::TextList;
  return is_number ? Space::Integer : Space::Text;
}

Term TermReader::read_name(std::optional<Space> type) {
  const Lexeme name = cursor_.take();
  if (!is_name(name) || (!type && (name.kind != Lexeme::Kind::Word || !name.key.empty())))
    throw Uncorrectable{};
  return {.kind = Term::Kind::Variable,
          .space = type.value_or(Space::Integer),
          .text = unicode::to_nfc(name.text),
          .span = name.span,
          .is_quoted = name.kind == Lexeme::Kind::Text};
}

bool TermReader::resolve(Term& variable, bool has_type) {
  const bool is_cell = variable.space == Space::Integer && parse_integer(variable.text);
  if (has_type && (is_cell || scope_.has(variable.space, variable.text) ||
                   scope_.is_ever_created(variable.space, variable.text))) {
    return true;
  }
  if (const std::optional<Space> space = scope_.variable_space(variable.text)) {
    cursor_.note(has_type ? cause::wrong_type : cause::missing_type, variable.span,
                 dialect_.type_words(*space));
    variable.space = *space;
    return true;
  }
  const std::optional<std::string> near =
      scope_.near(variable.text, has_type ? std::optional(variable.space) : std::nullopt);
  if (!near) return false;
  cursor_.note(has_type ? cause::as_reported : cause::misspelt, variable.span, *near);
  variable.text = *near;
  if (!has_type) variable.space = scope_.variable_space(*near).value_or(variable.space);
  return true;
}

void TermReader::read_selector(Term& variable) {
  if (!is_list_space(variable.space)) return;
  variable.kind = Term::Kind::Element;
  if (cursor_.at("first") || cursor_.at("last") || cursor_.at("new")) {
    variable.selector = cursor_.take().key;
  } else if (cursor_.at("[")) {
    cursor_.note(cause::foreign_element, cursor_.take().span, dialect_.spell("at"));
    read_index(variable);
    cursor_.expect("]");
  } else {
    if (cursor_.at("at")) {
      cursor_.take();
    } else if (at_number()) {
      cursor_.note(cause::missing_word, cursor_.peek().span, dialect_.spell("at"));
    }
    read_index(variable);
  }
}

void TermReader::read_index(Term& element) {
  const Term index = read(Want::Number);
  const bool is_literal = index.kind == Term::Kind::Literal;
  if (index.space != Space::Integer || (!is_literal && index.kind != Term::Kind::Variable))
    throw Uncorrectable{};
  if (is_literal && index.text == "-1") {
    cursor_.note(cause::as_reported, index.span);
    element.selector = "last";
    return;
  }
  if (is_literal && index.text.starts_with('-')) throw Uncorrectable{};
  element.selector = is_literal ? "at" : "number";
  element.index = index.text;
}

void TermReader::refuse_unknown(const Term& variable) const {
  dialect_.refuse(cause::unknown_variable, variable.span,
                  std::string(dialect_.spell("create")) + ' ' + dialect_.written(variable));
}

Term TermReader::read_after_value(Want want) {
  if (cursor_.at(Lexeme::Kind::Text)) return read_quoted();
  if (at_number()) return read_number(want);
  const bool lacks_word =
      cursor_.peek().is_glued || (cursor_.at(Lexeme::Kind::Word) && starts_operand(0));
  if (lacks_word) throw Uncorrectable{};
  if (want != Want::Number && want != Want::Anything) return read_unquoted(want);
  if (std::optional<Term> truth = read_truth_word(want)) return *truth;
  const Lexeme& word = cursor_.peek();
  if (word.kind == Lexeme::Kind::Word && scope_.has(Space::Integer, word.text)) {
    cursor_.note(cause::value_of_variable, word.span, dialect_.spell("value"));
    return read_name(Space::Integer);
  }
  if (want == Want::Number) throw Uncorrectable{};
  return read_unquoted(Want::Word);
}

Term TermReader::read_bare_word(Want want) {
  const bool may_be_text = want == Want::Text || want == Want::Word;
  if (cursor_.at(Lexeme::Kind::Word)) {
    const bool is_variable = scope_.variable_space(cursor_.peek().text).has_value();
    if (!is_variable && (!may_be_text || cursor_.at(Role::Null))) {
      if (std::optional<Term> truth = read_truth_word(want)) return *truth;
    }
    if (!is_variable && cursor_.at("(", 1) && cursor_.peek(1).is_glued) {
      dialect_.refuse(cause::no_functions, cursor_.peek().span);
    }
    // Among other words it is text, however much it looks like a variable.
    const bool stands_alone = !cursor_.at(Lexeme::Kind::Word, 1) || !cursor_.peek(1).key.empty();
    const std::string_view word = cursor_.peek().text;
    const bool is_created_elsewhere =
        std::any_of(variable_spaces.begin(), variable_spaces.end(),
                    [&](Space space) { return scope_.is_ever_created(space, word); });
    const bool is_capitalised = word[0] >= 'A' && word[0] <= 'Z';
    const bool looks_like_variable = is_in_call_ || word.size() == 1 || is_created_elsewhere ||
                                     (!is_capitalised && scope_.near(word));
    if (is_variable || !may_be_text || (stands_alone && looks_like_variable)) {
      Term variable = read_name(std::nullopt);
      if (!resolve(variable, false)) refuse_unknown(variable);
      read_selector(variable);
      return variable;
    }
  }
  if (!may_be_text || !cursor_.peek().key.empty()) throw Uncorrectable{};
  Term text = read_unquoted(want);
  cursor_.note(cause::missing_value, text.span, dialect_.spell("value"));
  return text;
}

Term TermReader::read_typed_variable(Space type) {
  const Lexeme name = cursor_.peek();
  const Span type_word = cursor_.previous().span;
  Term variable = read_name(type);
  if (resolve(variable, true)) {
    read_selector(variable);
    return variable;
  }
  if (name.kind != Lexeme::Kind::Text || type != Space::Text) throw Uncorrectable{};
  cursor_.note(cause::text_as_name, name.span, dialect_.source()->text(type_word));
  variable.kind = Term::Kind::Literal;
  return variable;
}

/// `int(x)` and `str(x)`: Turl converts by itself, to the type of the target.
Term TermReader::read_conversion(Want want) {
  const Lexeme function = cursor_.take();
  cursor_.note(cause::spare_sign, function.span);
  cursor_.expect("(");
  const Want inner = function.role == Role::NumberType ? Want::Number
                     : want == Want::Number            ? Want::Word
                                                       : want;
  Term term = read(inner);
  if (!cursor_.at(")") && cursor_.at(Lexeme::Kind::Sign))
    dialect_.refuse(cause::calculation_in_place, cursor_.peek().span);
  cursor_.expect(")");
  // Only an assignment's target can say which type is wanted.
  if (want == Want::Anything && term.is_number() != (function.role == Role::NumberType))
    throw Uncorrectable{};
  return term;
}

Term TermReader::read_input(Want want) {
  Term input{.kind = Term::Kind::Input,
             .space = want == Want::Number ? Space::Integer : Space::Text,
             .span = cursor_.peek().span};
  const bool is_typed = is_simple_type(cursor_.peek(1).role);
  if (is_typed) input.space = cursor_.at(Role::NumberType, 1) ? Space::Integer : Space::Text;
  const bool is_operand = dialect_.has("condition");
  if (!is_typed || !is_operand) {
    cursor_.note(cause::input_form, input.span, dialect_.written(input) + (is_operand ? "" : " x"));
  }
  cursor_.take_as("input");
  if (is_typed) cursor_.take_as(input.is_number() ? "number" : "string");
  const bool is_call = cursor_.skip("(");
  if (cursor_.at(Lexeme::Kind::Text) || cursor_.at("value")) {
    cursor_.note(cause::input_question, cursor_.peek().span, dialect_.spell("input"));
    question_ = read(Want::Word);
  }
  if (is_call) cursor_.expect(")");
  return input;
}

Term TermReader::read_number(Want want) {
  // Digits that start a text, as in `3 blind mice`, are part of it.
  const std::size_t size = cursor_.at("-") ? 2 : 1;
  const Lexeme& after = cursor_.peek(size);
  const bool starts_text =
      after.kind == Lexeme::Kind::Word && after.key.empty() && !starts_operand(size);
  const bool has_separator =
      cursor_.peek(size - 1).text.find_first_of(".,_") != std::string_view::npos;
  if (want == Want::Text && (starts_text || has_separator)) return read_unquoted(want);
  if (want == Want::Word) return read_unquoted(want);

  const Span first = cursor_.peek().span;
  Term number{.space = Space::Integer, .text = size == 2 ? std::string(cursor_.take().text) : ""};
  const std::string_view digits = cursor_.take().text;
  number.span = cursor_.since(first);
  if (has_separator) {
    if (!is_grouped_in_thousands(digits)) dialect_.refuse(cause::fraction, number.span);
    cursor_.note(cause::grouped_digits, number.span);
  }
  for (const char digit : digits) {
    if (digit >= '0' && digit <= '9') number.text += digit;
  }
  if (!parse_integer(number.text)) throw Uncorrectable{};
  return number;
}

std::optional<Term> TermReader::read_truth_word(Want want) {
  const Role role = cursor_.peek().role;
  if (role != Role::True && role != Role::False && role != Role::Null) return std::nullopt;
  const Span span = cursor_.take().span;
  const bool is_text = want == Want::Text || want == Want::Word;
  const Term term{.space = is_text ? Space::Text : Space::Integer,
                  .text = is_text              ? ""
                          : role == Role::True ? "1"
                                               : "0",
                  .span = span};
  cursor_.note(cause::truth_word, span, as_word(term.text));
  return term;
}

Term TermReader::read_quoted() {
  const Lexeme text = cursor_.take();
  const std::string_view written = dialect_.source()->text(text.span);
  const bool is_open = written.size() == text.text.size() + 1;
  if (is_open) {
    if (text.text.empty()) throw Uncorrectable{};
    cursor_.note(cause::as_reported, text.span);
  } else if (!written.starts_with('"') || !written.ends_with('"')) {
    cursor_.note(cause::foreign_quotes, text.span);
    if (text.text.find('"') != std::string_view::npos) throw Uncorrectable{};
  }
  // An open quote may have swallowed the rest of the command, and then its end is anyone's guess.
  const std::string_view last_word = text.text.substr(text.text.rfind(' ') + 1);
  if (is_open &&
      (scope_.variable_space(last_word) || last_word.ends_with(')') || last_word.ends_with(';'))) {
    throw Uncorrectable{};
  }
  return {.text = std::string(text.text), .span = text.span, .is_quoted = true};
}

Term TermReader::read_unquoted(Want want) {
  const Span first = cursor_.take().span;
  std::string_view variable;
  while (want == Want::Text ? !ends_text()
                            : cursor_.peek().is_glued && !cursor_.at(Lexeme::Kind::Sign)) {
    const Lexeme word = cursor_.take();
    if (word.kind == Lexeme::Kind::Word && scope_.variable_space(word.text)) variable = word.text;
    if (is_in_call_ && word.key == "=") throw Uncorrectable{};
  }
  const Span span = cursor_.since(first);
  Term text{.text = std::string(dialect_.source()->text(span)), .span = span};
  if (text.text.find('"') != std::string::npos) throw Uncorrectable{};
  const bool is_several_words =
      text.text.find_first_of(dialect_.rules().commas_separate ? " \t," : " \t") !=
      std::string::npos;
  if (is_several_words && !variable.empty())
    dialect_.refuse(cause::text_or_variable, span, variable);
  if (is_several_words) cursor_.note(cause::missing_quotes, span);
  // The space before the next operand was surely meant to be printed.
  const bool is_followed = cursor_.at(Lexeme::Kind::Word) || cursor_.at(Lexeme::Kind::Text);
  if (is_followed && want == Want::Text && (is_several_words || cursor_.peek().key.empty()))
    text.text += ' ';
  return text;
}

bool TermReader::at_number() const {
  return cursor_.at(Lexeme::Kind::Number) ||
         (cursor_.at("-") && cursor_.at(Lexeme::Kind::Number, 1) && cursor_.peek(1).is_glued);
}

/// In unquoted text, `number` starts an operand in `total: number n`, but not in `a number from 1`.
bool TermReader::starts_operand(std::size_t ahead) const {
  const Lexeme& word = cursor_.peek(ahead);
  const Lexeme& next = cursor_.peek(ahead + 1);
  if (word.kind == Lexeme::Kind::Text) return true;
  if (word.key.empty() || !is_name(next)) return false;
  if (word.role == Role::Input || word.role == Role::ListType) return is_simple_type(next.role);
  if (word.role == Role::Value) return true;
  const Lexeme& after = cursor_.peek(ahead + 2);
  return is_simple_type(word.role) &&
         (scope_.variable_space(next.text) || after.kind == Lexeme::Kind::End ||
          after.role == Role::Value);
}

bool TermReader::ends_text() const {
  const Lexeme& next = cursor_.peek();
  if (cursor_.at_end() || (is_in_call_ && (next.key == ")" || next.key == ","))) return true;
  if (next.kind == Lexeme::Kind::Text) return true;
  if (next.is_glued) return false;
  const auto is_variable = [&](std::size_t ahead) {
    return cursor_.at(Lexeme::Kind::Word, ahead) && scope_.variable_space(cursor_.peek(ahead).text);
  };
  if (next.key == "+" || next.key == "<<") return starts_operand(1) || is_variable(1);
  if (next.kind == Lexeme::Kind::Sign && !cursor_.peek(1).key.empty() && starts_operand(1) &&
      is_arithmetic(next.key))
    return true;
  return starts_operand(0) || (is_variable(0) && cursor_.previous().kind == Lexeme::Kind::Sign);
}

}  // namespace polyrun::turl
