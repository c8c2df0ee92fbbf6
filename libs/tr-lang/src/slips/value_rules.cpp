#include <algorithm>
#include <string>

#include "polyrun/core/number_text.hpp"
#include "run_errors.hpp"
#include "slips/rules.hpp"
#include "syntax/precedence.hpp"

namespace polyrun::tr_lang::rules {
namespace {

constexpr bool is_ordering(Lex kind) {
  return kind >= Lex::Less && kind <= Lex::AtLeast;
}

/// True if the piece beside the operator at `op` is its operand all by itself.
bool is_whole_operand(const Line& line, std::size_t op, std::size_t side) {
  if (!line.is_plain_value(side) && !line.is(side, Lex::Input)) return false;
  const std::size_t beyond = side < op ? side - 1 : side + 1;
  const Lex neighbour = line[beyond].kind;
  if (is_operator(neighbour)) {
    const int lead = binding_level(line[op].kind, false) - binding_level(neighbour, false);
    return lead > 0 || (lead == 0 && side > op);
  }
  if (side < op) return !line.ends_value(beyond);
  return is_releasing(neighbour) || neighbour == Lex::Close || neighbour == Lex::Comma;
}

bool holds_number(const Line& line, std::size_t at) {
  return line.is(at, Lex::Number) || line[at].use.content == Content::Number;
}

bool holds_input(const Line& line, std::size_t at) {
  return line.is(at, Lex::Input) || line[at].use.content == Content::Input;
}

/// True if the operator at `op` treats `side`, which holds input, as a number.
bool wants_input_as_number(const Line& line, std::size_t op, std::size_t side) {
  const Lex kind = line[op].kind;
  const std::size_t other = 2 * op - side;
  const bool meets_number = holds_number(line, other) && is_whole_operand(line, op, other);
  if (line[side].use.content == Content::InputAfterNumber) {
    // Comparing with the first number may be a fair test of whether input has come yet.
    const bool is_first = parse_float(line.text(other)) == line[side].use.first_number;
    return (kind == Lex::Equal || kind == Lex::NotEqual) && meets_number && !is_first;
  }
  if (!holds_input(line, side)) return false;
  // `*` repeats a string, so only a product of two inputs is sure to be a slip.
  if (kind == Lex::Star) return holds_input(line, other);
  return (kind != Lex::Equal && kind != Lex::NotEqual && kind != Lex::Plus) || meets_number;
}

bool convert(Line& line, std::size_t at, std::string_view type) {
  line.replace({at, at + 1}, std::string(line.text(at)) + std::string(type));
  return true;
}

std::string without(std::string_view text, char separator) {
  std::string rest(text);
  std::erase(rest, separator);
  return rest;
}

/// True for `1,000` and `1.234.567`: after the first separator, the digits come in threes.
bool is_grouped(std::string_view digits, char separator) {
  const std::size_t first = digits.find(separator);
  if (first > 3 || digits.starts_with('0') || (digits.size() - first) % 4 != 0) return false;
  for (std::size_t at = first; at < digits.size(); ++at) {
    if ((digits[at] == separator) != ((at - first) % 4 == 0)) return false;
  }
  return true;
}

}  // namespace

bool negative_number(Line& line, std::size_t at) {
  if (!line.is_glued(at + 1) || !line.is_plain_value(at + 1) || line.ends_value(at - 1))
    return false;
  // At the start of a statement, `-1` may subtract from what the line before it left.
  const bool may_continue = line.starts_statement(at) || line.is(at - 1, Lex::Comma);
  if (may_continue && !line.setting.underflows && !line.has_slip()) return false;
  if (!line.statement_balance(at).is_short && !line.has_slip()) return false;
  const std::string difference = "0 - " + std::string(line.text(at + 1));
  const bool is_wrapped = line.is(at - 1, Lex::Open) && line.is(at + 2, Lex::Close);
  line.blame({at, at + 2}, say::negative_number);
  line.replace({at, at + 2}, is_wrapped ? difference : '(' + difference + ')');
  return true;
}

bool glued_minus(Line& line, std::size_t at) {
  if (!line.is_unbound(at)) return false;
  const auto is_bound = [&](std::string_view name) {
    return line.vocabulary()[name].role != Role::Unbound;
  };
  const std::optional<std::string> spaced = as_subtraction(line.text(at), is_bound);
  if (!spaced) return false;
  line.blame({at, at + 1}, say::glued_minus, {excerpt(line.text(at))});
  line.replace({at, at + 1}, *spaced);
  return true;
}

bool grouped_digits(Line& line, std::size_t at) {
  // To the lexer, `1_000` is a number and a name.
  const bool has_tail = line.is_unbound(at + 1) && line.is_glued(at + 1);
  if (!has_tail && !line.is(at, Lex::BadNumber)) return false;
  const Range number = {at, at + (has_tail ? 2 : 1)};
  const char separator = has_tail ? '_' : '.';
  if (!is_grouped(line.text(number), separator)) return false;
  line.blame(number, say::grouped_digits);
  line.replace(number, without(line.text(number), separator));
  return true;
}

bool comma_in_number(Line& line, std::size_t at) {
  std::size_t end = at + 1;
  while (line.is(end, Lex::Comma) && line.is(end + 1, Lex::Number) && line.is_glued(end) &&
         line.is_glued(end + 1)) {
    end += 2;
  }
  if (end == at + 1 || (line.is(at - 1, Lex::Comma) && line.is_glued(at))) return false;
  const std::size_t keyword = line.expression_end(at);
  const bool is_tested = line.is(keyword, Lex::If) || line.is(keyword, Lex::While);
  const bool compares = is_operator(line[at - 1].kind) || is_operator(line[end].kind);
  const Balance balance = line.statement_balance(at);
  // A test takes a second value if there is one, so there the extra number leaves no trace.
  const bool is_extra = is_tested ? compares && balance.left == 0 && line.is_plain_value(at - 2)
                                  : balance.left > (line.drops_value(keyword) ? 1 : 0);
  if (!is_extra) return false;

  const std::string written = line.text({at, end});
  const std::size_t comma = written.find(',');
  std::string number;
  if (is_grouped(written, ',') && (end > at + 3 || written.ends_with("00"))) {
    line.blame({at, end}, say::grouped_digits);
    number = without(written, ',');
  } else if (end == at + 3 && written.find('.', comma) == std::string::npos) {
    line.blame({at, end}, say::decimal_comma, {excerpt(written)});
    number = without(written, '.');
    std::replace(number.begin(), number.end(), ',', '.');
  } else {
    return false;
  }
  line.replace({at, end}, number);
  return true;
}

bool chained_comparison(Line& line, std::size_t at) {
  if (!line.ends_value(at - 1) || !line.is_plain_value(at + 1)) return false;
  if (!is_ordering(line[at + 2].kind) || !line.starts_value(at + 3)) return false;
  line.blame({at, at + 3}, say::chained_comparison);
  line.replace({at + 1, at + 2}, fill("{0} ve {0}", {line.text(at + 1)}));
  return true;
}

bool input_as_number(Line& line, std::size_t at) {
  if (!line.ends_value(at - 1) || !line.starts_value(at + 1)) return false;
  const bool left = is_whole_operand(line, at, at - 1) && wants_input_as_number(line, at, at - 1);
  const bool right = is_whole_operand(line, at, at + 1) && wants_input_as_number(line, at, at + 1);
  if (!left && !right) return false;
  line.blame(left ? Range{at - 1, at} : Range{at + 1, at + 2}, say::input_is_text);
  // The right side first, so that the left keeps its index.
  if (right) convert(line, at + 1, "@sayı");
  if (left) convert(line, at - 1, "@sayı");
  return true;
}

bool input_in_pair(Line& line, std::size_t at) {
  if (!holds_input(line, at - 2) || !holds_number(line, at - 1)) return false;
  if (!line.starts_statement(at - 2) || !line.is_plain_value(at - 1)) return false;
  line.blame({at - 2, at - 1}, say::input_is_text);
  return convert(line, at - 2, "@sayı");
}

bool number_as_text(Line& line, std::size_t at) {
  // Whatever is added to a string gives a string, so one on the left need not stand alone.
  const bool text_on_left = line.is(at - 1, Lex::Text) &&
                            (is_whole_operand(line, at, at - 1) || line.is(at - 2, Lex::Plus));
  const bool text_on_right = line.is(at + 1, Lex::Text) && is_whole_operand(line, at, at + 1);
  if (text_on_left == text_on_right) return false;
  const std::size_t number = text_on_left ? at + 1 : at - 1;
  if (!holds_number(line, number) || !is_whole_operand(line, at, number)) return false;
  const std::string_view quoted = line.text(2 * at - number);
  // `"5" + 1` may be meant as a sum as well.
  if (parse_float(quoted.substr(1, quoted.size() - 2))) return false;
  line.blame({number, number + 1}, say::number_joined_to_text, {excerpt(line.text(number))});
  return convert(line, number, "@yazı");
}

}  // namespace polyrun::tr_lang::rules
