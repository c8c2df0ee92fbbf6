#include "assignment_reader.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "polyrun/turl-common/mistakes/causes.hpp"

namespace polyrun::turl {
namespace {

constexpr std::string_view appending_words[] = {"append", "push", "add", "push_back", "ekle"};

Want want_for(const Term& target) {
  return target.is_number() ? Want::Number : Want::Text;
}

bool is_list_variable(const Term& term) {
  return term.kind == Term::Kind::Variable &&
         (term.space == Space::ByteList || term.space == Space::TextList);
}

bool is_step(const Lexeme& sign) {
  return sign.key == "++" || sign.key == "--";
}

}  // namespace

void AssignmentReader::read_declaration() {
  const Lexeme word = cursor_.peek();
  const bool is_own_word = word.key == "create";
  // `set` and `let` also change what exists.
  if (!is_own_word && scope_.variable_space(cursor_.peek(1).text)) {
    cursor_.note(cause::spare_sign, cursor_.take().span);
    return read_assignment();
  }
  cursor_.take_as("create");
  if (cursor_.at(Role::Create) && cursor_.at(Lexeme::Kind::Word, 1) &&
      !cursor_.at(Role::Equals, 1) && cursor_.at("=", 2)) {
    cursor_.take_as("create");
  }
  if (cursor_.at(Role::ListType) && cursor_.at(Lexeme::Kind::Word, 1) && !dialect_.has("list"))
    throw Uncorrectable{};
  declare(terms_.read_type(), !is_own_word);
}

void AssignmentReader::declare(std::optional<Space> type, bool may_exist) {
  do {
    const bool is_list = cursor_.at(Role::ListType) && cursor_.at(Lexeme::Kind::Word, 1);
    if (is_list) cursor_.take();
    Term target = terms_.read_name(type);
    if (is_list && !(cursor_.at("=") && cursor_.at("[", 1))) {
      target.space = Space::ByteList;
      refuse_untyped(target);
    }
    const std::optional<Space> own_type = type ? type : read_late_type();
    if (own_type && cursor_.at(Lexeme::Kind::Word) && cursor_.at("=", 1)) {
      dialect_.refuse(cause::name_with_spaces, {target.span.begin, cursor_.peek().span.end});
    }
    target.space = own_type.value_or(target.space);
    const bool exists = may_exist && own_type && scope_.has(target.space, target.text);
    if (cursor_.at_end() || cursor_.at(",")) {
      if (!own_type) refuse_untyped(target);
      intents_.push_back({.kind = Intent::Kind::Create, .span = target.span, .target = target});
    } else {
      read_right_side(exists ? Intent::Kind::Assign : Intent::Kind::Create, target,
                      own_type.has_value());
    }
    if (cursor_.at(","))
      cursor_.note(cause::one_at_a_time, cursor_.peek().span, dialect_.spell("create"));
  } while (cursor_.skip(","));
}

void AssignmentReader::refuse_untyped(const Term& variable) const {
  dialect_.refuse(cause::unknown_type, variable.span,
                  std::string(dialect_.spell("create")) + ' ' + dialect_.written(variable));
}

/// The type in `n: int`, `n as int` and `create n number`.
std::optional<Space> AssignmentReader::read_late_type() {
  const std::size_t at = cursor_.at(":") || cursor_.peek().text == "as" ? 1 : 0;
  const Lexeme type = cursor_.peek(at);
  if (type.role == Role::FractionType) dialect_.refuse(cause::fraction, type.span);
  if (type.role != Role::NumberType && type.role != Role::TextType) return std::nullopt;
  cursor_.note(cause::type_comes_first, type.span);
  for (std::size_t count = 0; count <= at; ++count) cursor_.take();
  return type.role == Role::NumberType ? Space::Integer : Space::Text;
}

void AssignmentReader::read_assignment() {
  std::optional<Lexeme> step;
  if (is_step(cursor_.peek())) step = cursor_.take();
  const Lexeme first = cursor_.peek();
  const bool is_foreign_type = first.key.empty() && first.role != Role::None;
  if (is_foreign_type && cursor_.at(Lexeme::Kind::Word, 1) &&
      !scope_.variable_space(cursor_.peek(1).text)) {
    cursor_.note(cause::missing_create, cursor_.peek(1).span, dialect_.spell("create"));
  }
  const std::optional<Space> type = terms_.read_type();
  const std::string_view name = cursor_.peek().text;
  const bool is_plain = cursor_.at("=", 1) || cursor_.at(":", 1) ||
                        (type && (cursor_.at(",", 1) || cursor_.at(Lexeme::Kind::End, 1)));
  // A name that is only near another is a slip where it is changed, but may be new where it is set.
  const bool is_known =
      scope_.variable_space(name) ||
      (type && (!cursor_.at(Lexeme::Kind::Word) || scope_.is_ever_created(*type, name) ||
                (!is_foreign_type && scope_.near(name, type))));
  if (!step && is_plain && !is_known) {
    cursor_.note(cause::missing_create, cursor_.peek().span, dialect_.spell("create"));
    return declare(type, false);
  }

  Term target = terms_.read_name(type);
  const bool is_changed = step || (cursor_.at(Lexeme::Kind::Sign) && !cursor_.at("("));
  if (!is_changed && !type && !scope_.variable_space(name)) throw Uncorrectable{};
  if (!terms_.resolve(target, type.has_value())) {
    if (is_changed) terms_.refuse_unknown(target);
    throw Uncorrectable{};
  }
  if (is_list_variable(target) && cursor_.at(".")) return read_append(target);
  terms_.read_selector(target);
  read_change(target, step);
}

void AssignmentReader::read_change(const Term& target, std::optional<Lexeme> step) {
  const Lexeme sign = cursor_.peek();
  if (!step && is_step(sign)) step = cursor_.take();
  if (step) {
    if (!target.is_number()) throw Uncorrectable{};
    cursor_.note(cause::shorthand, step->span);
    return add_change(target, step->key.substr(1), step->span,
                      {{.space = Space::Integer, .text = "1"}});
  }
  if (sign.role == Role::Remainder) dialect_.refuse(cause::no_remainder, sign.span);
  if (sign.key.size() == 2 && sign.key.ends_with('=') && is_arithmetic(sign.key.substr(0, 1))) {
    if (!dialect_.has(sign.key)) cursor_.note(cause::shorthand, sign.span);
    cursor_.take_operator(sign.key);
    return add_change(target, sign.key.substr(0, 1), sign.span,
                      expressions_.read_calculation(want_for(target)));
  }
  if (is_arithmetic(sign.key)) {
    const bool is_split = cursor_.at("=", 1);
    cursor_.note(is_split ? cause::foreign_word : cause::lost_result,
                 {sign.span.begin, cursor_.peek(is_split ? 1 : 0).span.end},
                 std::string(sign.key) + '=');
    cursor_.take();
    if (is_split) cursor_.take();
    const Terms terms = expressions_.read_calculation(want_for(target));
    // `n * 2 + 1` is not `n *= 2 + 1`.
    if (terms.size() > 1 && !is_split) dialect_.refuse(cause::lost_result, sign.span);
    return add_change(target, sign.key, sign.span, terms);
  }
  read_right_side(Intent::Kind::Assign, target, true);
}

void AssignmentReader::add_change(const Term& target, std::string_view sign, Span place,
                                  Terms terms) {
  if (terms_.take_question() || (sign == "/" && terms.size() == 1 && terms[0].text == "0"))
    throw Uncorrectable{};
  Intent intent{.kind = Intent::Kind::Assign, .span = place, .target = target};
  if (dialect_.has("+=")) {
    intent.compound = sign;
    intent.terms = std::move(terms);
  } else {
    intent.terms = expressions_.combine({target}, sign, place, std::move(terms));
  }
  intents_.push_back(std::move(intent));
}

bool AssignmentReader::at_equals() const {
  return cursor_.at("=") || (cursor_.at(Role::Equals) && !cursor_.at(Lexeme::Kind::End, 1));
}

void AssignmentReader::read_right_side(Intent::Kind kind, const Term& target, bool has_type) {
  const Lexeme next = cursor_.peek();
  if (at_equals()) {
    cursor_.take_operator("=");
  } else if (next.kind == Lexeme::Kind::Number || next.kind == Lexeme::Kind::Text ||
             next.key == "value") {
    cursor_.note(cause::missing_word, next.span, dialect_.spell("="));
  } else {
    throw Uncorrectable{};
  }
  if (kind == Intent::Kind::Create && cursor_.at("[")) return read_new_list(target, has_type);
  if (is_list_variable(target)) throw Uncorrectable{};

  // The intent comes first, so that the variable is known even if its value is beyond repair.
  intents_.push_back({.kind = kind, .span = target.span, .target = target});
  const bool starts_with_text =
      cursor_.at(Lexeme::Kind::Text) || (cursor_.at(Lexeme::Kind::Text, 1) && !cursor_.at("("));
  if (!has_type && starts_with_text) intents_.back().target.space = Space::Text;
  Terms terms = expressions_.read_calculation(has_type ? want_for(target) : Want::Anything);
  const bool is_number =
      std::all_of(terms.begin(), terms.end(), [](const Term& term) { return term.is_number(); });
  Intent& intent = intents_.back();
  if (!has_type) intent.target.space = is_number ? Space::Integer : Space::Text;
  // A string would join the digits of `1 + 2`.
  if (!intent.target.is_number() && is_number && terms.size() > 1) throw Uncorrectable{};
  intent.terms = std::move(terms);
  if (std::optional<Term> question = terms_.take_question()) {
    intents_.insert(intents_.end() - 1, {.kind = Intent::Kind::Output, .terms = {*question}});
  }
}

void AssignmentReader::read_new_list(Term list, bool has_type) {
  const Span bracket = cursor_.peek().span;
  if (!dialect_.has("list")) dialect_.refuse(cause::no_lists, bracket);
  cursor_.note(cause::as_reported, cursor_.take().span);
  Terms items;
  while (!cursor_.skip("]")) {
    items.push_back(terms_.read(has_type && !list.is_number() ? Want::Word : Want::Anything));
    cursor_.skip(",");
  }
  if (!has_type && items.empty()) throw Uncorrectable{};
  const bool of_numbers = has_type ? list.is_number()
                                   : std::all_of(items.begin(), items.end(),
                                                 [](const Term& item) { return item.is_number(); });
  list.space = of_numbers ? Space::ByteList : Space::TextList;
  intents_.push_back({.kind = Intent::Kind::Create, .target = list});
  list.kind = Term::Kind::Element;
  list.selector = "new";
  for (const Term& item : items)
    intents_.push_back({.kind = Intent::Kind::Assign, .target = list, .terms = {item}});
}

void AssignmentReader::read_append(Term list) {
  const Span dot = cursor_.take().span;
  const std::string_view word = cursor_.take().text;
  if (std::find(std::begin(appending_words), std::end(appending_words), word) ==
      std::end(appending_words)) {
    throw Uncorrectable{};
  }
  cursor_.note(cause::foreign_element, cursor_.since(dot), dialect_.spell("new"));
  list.kind = Term::Kind::Element;
  list.selector = "new";
  intents_.push_back({.kind = Intent::Kind::Assign,
                      .target = list,
                      .terms = expressions_.read_calculation(want_for(list))});
}

void AssignmentReader::read_input() {
  const Span word = cursor_.take_as("input").span;
  const bool is_call = cursor_.skip("(");
  const std::string form =
      std::string(dialect_.spell("input")) + ' ' + dialect_.type_words(Space::Text);
  if (dialect_.has("condition"))
    cursor_.note(cause::input_form, word, dialect_.type_words(Space::Text) + " x = " + form);
  if (cursor_.at(Lexeme::Kind::Text) || cursor_.at("value")) {
    cursor_.note(cause::input_question, cursor_.peek().span, dialect_.spell("input"));
    intents_.push_back({.kind = Intent::Kind::Output, .terms = {terms_.read(Want::Word)}});
    cursor_.skip(",");
  }
  std::optional<Space> type;
  do {
    cursor_.skip(">>");
    if (const std::optional<Space> named = terms_.read_type()) type = named;
    Term target = terms_.read_name(type);
    const bool exists = terms_.resolve(target, type.has_value());
    if (!exists && !type) terms_.refuse_unknown(target);
    if (!exists) cursor_.note(cause::missing_create, target.span, dialect_.spell("create"));
    terms_.read_selector(target);
    const Term input{.kind = Term::Kind::Input,
                     .space = target.is_number() ? Space::Integer : Space::Text};
    intents_.push_back({.kind = exists ? Intent::Kind::Assign : Intent::Kind::Create,
                        .span = target.span,
                        .target = target,
                        .terms = {input}});
    cursor_.skip(",");
  } while (!cursor_.at_end() && !cursor_.at(")"));
  if (is_call) cursor_.expect(")");
}

void AssignmentReader::read_deletion() {
  cursor_.take_as("delete");
  std::optional<Space> type;
  do {
    if (const std::optional<Space> named = terms_.read_type()) type = named;
    Term target = terms_.read_name(type);
    if (!terms_.resolve(target, type.has_value())) throw Uncorrectable{};
    intents_.push_back({.kind = Intent::Kind::Delete, .target = target});
    cursor_.skip(",");
    if (is_list_variable(target) && !cursor_.at_end()) throw Uncorrectable{};
    if (!cursor_.at_end() && dialect_.has("list"))
      cursor_.note(cause::one_at_a_time, cursor_.peek().span, dialect_.spell("delete"));
  } while (!cursor_.at_end());
}

}  // namespace polyrun::turl
