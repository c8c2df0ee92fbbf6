#include "expression_reader.hpp"

#include <algorithm>
#include <utility>

#include "polyrun/turl-common/mistakes/causes.hpp"

namespace polyrun::turl {
namespace {

bool is_additive(std::string_view key) {
  return key == "+" || key == "-";
}

bool is_text(const Terms& terms) {
  return !std::all_of(terms.begin(), terms.end(),
                      [](const Term& term) { return term.is_number(); });
}

Terms joined(Terms left, std::string_view sign, Terms right) {
  right.front().joiner = sign;
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

}  // namespace

Terms ExpressionReader::read_calculation(Want want) {
  // Whoever writes type words and no brackets knows that Turl goes from left to right.
  has_precedence_ = cursor_.contains("(") || !has_type_words();
  Terms terms = read_sum(want);
  for (const Term& term : terms) {
    if (term.joiner == "/" && term.kind == Term::Kind::Literal && term.text == "0")
      throw Uncorrectable{};
    if (dialect_.has("condition")) note_bare_number(term);
  }
  return terms;
}

Terms ExpressionReader::read_sum(Want want) {
  Terms sum = read_product(want);
  while (is_additive(cursor_.peek().key)) {
    const Lexeme sign = cursor_.take_operator(cursor_.peek().key);
    sum = combine(std::move(sum), sign.key, sign.span, read_product(want));
  }
  return sum;
}

Terms ExpressionReader::read_product(Want want) {
  Terms product = read_factor(want);
  while (is_arithmetic(cursor_.peek().key) &&
         !(has_precedence_ && is_additive(cursor_.peek().key))) {
    const Lexeme sign = cursor_.take_operator(cursor_.peek().key);
    product = combine(std::move(product), sign.key, sign.span, read_factor(want));
  }
  refuse_missing_operators();
  return product;
}

Terms ExpressionReader::read_factor(Want want) {
  if (!cursor_.skip("(")) {
    Terms pieces = terms_.read_pieces(want);
    // Texts that stand side by side, as `print` takes them, were meant to be joined.
    while (want == Want::Text &&
           (cursor_.at("value") || cursor_.at("string") || cursor_.at("number"))) {
      if (cursor_.previous().kind == Lexeme::Kind::Sign) throw Uncorrectable{};
      cursor_.note(cause::missing_word, cursor_.peek().span, dialect_.spell("+"));
      pieces.push_back(terms_.read(want));
    }
    return pieces;
  }
  Terms inside = read_sum(want);
  cursor_.expect(")");
  if (want == Want::Text && inside.size() > 1 && !is_text(inside)) throw Uncorrectable{};
  return inside;
}

Terms ExpressionReader::combine(Terms left, std::string_view sign, Span place, Terms right) const {
  const bool joins_texts = is_text(left) || is_text(right);
  const bool only_adds = std::all_of(right.begin() + 1, right.end(),
                                     [](const Term& term) { return is_additive(term.joiner); });
  if (right.size() == 1 || (sign == "+" && only_adds))
    return joined(std::move(left), sign, std::move(right));
  if (joins_texts) throw Uncorrectable{};
  if (sign == "-" && only_adds) {
    for (Term& term : right) term.joiner = term.joiner == "+" ? "-" : "+";
    return joined(std::move(left), sign, std::move(right));
  }
  if (left.size() == 1 && (sign == "+" || sign == "*"))
    return joined(std::move(right), sign, std::move(left));
  dialect_.refuse(cause::calculation_in_steps, place);
}

Terms ExpressionReader::read_print_list() {
  const bool is_call = cursor_.skip("(");
  if (is_call) terms_.enter_call();
  cursor_.skip("<<");
  Terms list;
  bool wants_space = false;
  while (!cursor_.at_end() && !(is_call && cursor_.at(")"))) {
    const bool is_bare_text = cursor_.peek().key.empty() && cursor_.at(Lexeme::Kind::Word);
    const bool follows_blank = !list.empty() && cursor_.previous().kind == Lexeme::Kind::Word;
    Terms pieces = terms_.read_pieces(Want::Text);
    note_bare_number(pieces.front());
    Term& first = pieces.front();
    const bool is_literal = first.kind == Term::Kind::Literal;
    if (wants_space && list.back().kind == Term::Kind::Literal) {
      if (!list.back().text.ends_with(' ')) list.back().text += ' ';
    } else if ((wants_space || (is_bare_text && follows_blank)) && is_literal) {
      if (!first.text.starts_with(' ')) first.text.insert(0, " ");
    } else if (wants_space) {
      list.push_back({.text = " "});
    }
    list.insert(list.end(), pieces.begin(), pieces.end());
    wants_space = read_print_separator(list, is_call);
  }
  if (is_call) cursor_.expect(")");
  return list;
}

/// True if the separator prints as a space where it comes from, as Python's comma does.
bool ExpressionReader::read_print_separator(Terms& list, bool is_call) {
  if (cursor_.skip(",")) return is_call || !has_type_words();
  if (cursor_.skip("<<")) return false;
  if (cursor_.at("+") && is_text(list)) return !cursor_.skip("+");
  if (cursor_.at("+") && (cursor_.at(Lexeme::Kind::Text, 1) || cursor_.at("string", 1)))
    return !cursor_.skip("+");
  if (list.back().is_number()) refuse_calculation();
  return false;
}

std::vector<Condition> ExpressionReader::read_conditions() {
  std::vector<Condition> conditions{read_condition()};
  while (cursor_.at(Role::And)) {
    const Span joiner = cursor_.take().span;
    cursor_.note(cause::no_and, joiner);
    conditions.push_back(read_condition());
    conditions.back().joiner = joiner;
  }
  if (cursor_.at(Role::Or))
    dialect_.refuse(cause::no_or, cursor_.peek().span, dialect_.spell("if"));
  return conditions;
}

Condition ExpressionReader::read_condition() {
  bool is_negated = false;
  bool is_negated_group = false;
  while (cursor_.at(Role::Not) || cursor_.skip("(")) {
    if (!cursor_.at(Role::Not)) continue;
    cursor_.note(cause::no_and, cursor_.take().span);
    is_negated = !is_negated;
    is_negated_group = cursor_.at("(");
  }
  const bool has_keyword = cursor_.at(Role::Condition);
  if (has_keyword && dialect_.has("condition")) cursor_.take_as("condition");
  if (has_keyword && !dialect_.has("condition"))
    cursor_.note(cause::spare_sign, cursor_.take().span);
  cursor_.skip("(");

  Condition condition{read_side(Want::Anything)};
  if (cursor_.at(Role::Equals)) {
    condition.comparison = cursor_.at(Role::Not, 1) ? "!=" : "=";
    cursor_.take_as(condition.comparison);
    if (condition.comparison == "!=") cursor_.take();
  } else if (!opposite(cursor_.peek().key).empty()) {
    condition.comparison = cursor_.take_operator(cursor_.peek().key).key;
  }
  if (!condition.comparison.empty()) {
    const Term& left = condition.left;
    const bool is_open = left.kind == Term::Kind::Literal;
    condition.right = read_side(is_open            ? Want::Anything
                                : left.is_number() ? Want::Number
                                                   : Want::Word);
    if (!has_keyword && dialect_.has("condition"))
      cursor_.note(cause::missing_word, left.span, dialect_.spell("condition"));
  } else if (is_negated || !dialect_.has("condition")) {
    cursor_.note(cause::needs_comparison, condition.left.span);
    condition.comparison = "!=";
    condition.right = {.space = condition.left.space,
                       .text = condition.left.is_number() ? "0" : ""};
  }
  if (is_negated) condition.comparison = opposite(condition.comparison);
  // The `not` of `not (a and b)` covers both.
  if (is_negated_group && !cursor_.at(")")) throw Uncorrectable{};
  while (cursor_.skip(")")) continue;
  return condition;
}

Term ExpressionReader::read_side(Want want) {
  const Span first = cursor_.peek().span;
  Term side = terms_.read(want);
  note_bare_number(side);
  side.span = cursor_.since(first);
  refuse_calculation();
  return side;
}

bool ExpressionReader::has_type_words() const {
  return cursor_.contains("value") || cursor_.contains("number") || cursor_.contains("string");
}

void ExpressionReader::refuse_missing_operators() const {
  const Lexeme& sign = cursor_.peek();
  if (sign.role == Role::Remainder) dialect_.refuse(cause::no_remainder, sign.span);
  if (sign.key == "**" || sign.key == "^") dialect_.refuse(cause::no_power, sign.span);
}

void ExpressionReader::refuse_calculation() const {
  refuse_missing_operators();
  if (is_arithmetic(cursor_.peek().key))
    dialect_.refuse(cause::calculation_in_place, cursor_.peek().span);
}

void ExpressionReader::note_bare_number(const Term& term) {
  if (term.is_bare) cursor_.note(cause::missing_value, term.span, dialect_.spell("value"));
}

}  // namespace polyrun::turl
