#include "run_errors.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "host_messages.hpp"
#include "messages.hpp"
#include "polyrun/core/number_text.hpp"
#include "polyrun/core/typed_function.hpp"
#include "polyrun/core/unicode.hpp"
#include "syntax/keywords.hpp"
#include "syntax/lexer.hpp"

namespace polyrun::tr_lang {
namespace {

const Sentence& type_name(ValueType type) {
  switch (type) {
    case ValueType::Number: return say::a_number;
    case ValueType::Text: return say::a_text;
    case ValueType::Boolean: return say::a_boolean;
    case ValueType::Nothing: return say::a_nothing;
    case ValueType::Block: break;
  }
  return say::a_block;
}

const Sentence& formless_name(Value::Kind kind) {
  if (kind == Value::Kind::List) return say::a_list;
  return kind == Value::Kind::Function ? say::a_function : say::a_foreign_value;
}

std::string wanted_argument(const ArgumentError& error, Locale locale) {
  switch (error.wanted) {
    case Value::Kind::Null: return say::a_nothing(locale);
    case Value::Kind::Boolean: return say::a_boolean(locale);
    case Value::Kind::Float: return say::a_number(locale);
    case Value::Kind::Text: return say::a_text(locale);
    case Value::Kind::Record: return say::a_block(locale);
    case Value::Kind::Integer: return say::a_whole_number(locale);
    default: return formless_name(error.wanted)(locale);
  }
}

ValueType type_taken_by(WordKind kind) {
  switch (kind) {
    case WordKind::Member:
    case WordKind::Use:
    case WordKind::UseAll: return ValueType::Block;
    case WordKind::Or:
    case WordKind::And:
    case WordKind::Not:
    case WordKind::Assert: return ValueType::Boolean;
    default: return ValueType::Number;
  }
}

/// The word as the program spells it.
std::string written(const Program& program, const Word& word) {
  const SourcePtr& source = program.sources[word.source];
  std::string buffer;
  return source ? excerpt(composed(source->text(word.span), buffer)) : std::string();
}

std::string callee_name(const Program& program, const Word& call) {
  const bool is_named = call.kind == WordKind::Name || call.kind == WordKind::Member;
  return is_named ? excerpt(program.names[call.operand]) : written(program, call);
}

Diagnostic error_at(const Program& program, const Word& word, std::string_view name,
                    std::string message, std::string hint = {}) {
  return {.name = std::string(name),
          .message = std::move(message),
          .location = program.location(word),
          .hint = std::move(hint)};
}

/// The `5` of a `-5` that is this operator, or that stands right after it.
std::optional<Span> negated_operand(const Source& source, const Word& word) {
  if (word.kind < WordKind::Equal || word.kind > WordKind::Remainder) return std::nullopt;
  Lexer lexer(source, word.span.begin);
  Lexeme minus = lexer.next();
  Lexeme operand = lexer.next();
  if (operand.kind == Lex::Minus) minus = std::exchange(operand, lexer.next());
  const bool is_negated = minus.kind == Lex::Minus && minus.span.end == operand.span.begin &&
                          (operand.kind == Lex::Number || operand.kind == Lex::Name);
  return is_negated ? std::optional(operand.span) : std::nullopt;
}

bool is_decimal_digit(char c) {
  return c >= '0' && c <= '9';
}

bool all_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_decimal_digit);
}

std::optional<std::string_view> curly_quote_in(std::string_view name) {
  for (std::size_t offset = 0; offset < name.size();) {
    const auto [code, size] = unicode::character_at(name, offset);
    if (unicode::is_curly_quote(code)) return name.substr(offset, size);
    offset += size;
  }
  return std::nullopt;
}

/// For a name that is really the rest of a number, or a subtraction.
std::string misreading_hint(const Program& program, const Word& word, Locale locale) {
  const std::string_view name = program.names[word.operand];
  if (name.starts_with('.') && all_digits(name.substr(1))) {
    return say::leading_dot_hint(locale, {excerpt(name)});
  }
  const SourcePtr& source = program.sources[word.source];
  const bool follows_digit =
      source && word.span.begin > 0 && is_decimal_digit(source->text()[word.span.begin - 1]);
  if (follows_digit && (name.starts_with('e') || name.starts_with('E')) &&
      parse_float(std::string("1").append(name))) {
    return say::exponent_hint(locale);
  }
  const std::optional<std::string> subtraction = as_subtraction(
      name, [&](std::string_view part) { return program.names.find(part).has_value(); });
  return subtraction ? say::subtraction_hint(locale, {excerpt(*subtraction)}) : "";
}

std::optional<std::string> near_name(std::string_view name, const Candidates& candidates,
                                     bool with_keywords) {
  NearName near(name);
  if (candidates) candidates(near);
  if (with_keywords) {
    for (const Keyword& keyword : keywords()) {
      if (keyword.word.size() > 2) near.consider(keyword.word);
    }
  }
  return near.best();
}

/// Puts `ver` after the last code before the `son` of a function.
Edit return_before(const Program& program, const Word& end) {
  const Word& last = *(&end - 1);
  Lexer lexer(*program.sources[end.source], last.source == end.source ? last.span.begin : 0);
  std::uint32_t after = end.span.begin;
  for (Lexeme next = lexer.next_code(); next.span.begin < end.span.begin;
       next = lexer.next_code()) {
    after = next.span.end;
  }
  return {{after, after}, " ver"};
}

std::optional<std::string> with_decimal_dot(std::string_view text) {
  std::string dotted(text);
  std::replace(dotted.begin(), dotted.end(), ',', '.');
  return dotted != text && parse_float(dotted) ? std::optional(dotted) : std::nullopt;
}

}  // namespace

std::optional<std::string> as_subtraction(std::string_view name,
                                          const std::function<bool(std::string_view)>& is_known) {
  if (name.find('-') == std::string_view::npos) return std::nullopt;
  std::string spaced;
  while (true) {
    const std::size_t dash = name.find('-');
    const std::string_view part = name.substr(0, dash);
    const bool is_operand = part.empty() || is_known(part) || keyword_or_name(part) != Lex::Name ||
                            (is_decimal_digit(part.front()) && parse_float(part));
    if (!is_operand) return std::nullopt;
    spaced += part;
    if (dash == std::string_view::npos) return std::string(unicode::trim_end(spaced));
    spaced += " - ";
    name.remove_prefix(dash + 1);
  }
}

Diagnostic RunErrors::stack_underflow(const Word& word) const {
  const std::string text = written(program_, word);
  std::string hint;
  if (word.kind == WordKind::If || word.kind == WordKind::While) {
    hint = say::two_value_test_hint(locale_, {text});
  } else if (const SourcePtr& source = program_.sources[word.source]) {
    if (const std::optional<Span> operand = negated_operand(*source, word)) {
      hint = say::negative_hint(locale_, {excerpt(source->text(*operand))});
    }
  }
  Diagnostic error =
      error_at(program_, word, error_name::underflow, say::underflow(locale_, {text}), hint);
  blame_missing_return(error, word);
  return error;
}

/// Looks back through the failing statement for a call that hands back nothing.
void RunErrors::blame_missing_return(Diagnostic& error, const Word& word) const {
  constexpr int longest_statement = 32;
  const Word* call = &word;
  for (int i = 0; i < longest_statement && call != program_.words.data(); ++i) {
    if ((--call)->kind >= WordKind::Print) return;
    if (call->kind != WordKind::Name && call->kind != WordKind::Member) continue;
    if (!signatures_) signatures_ = read_signatures(program_);
    const auto callee = signatures_->find(call->operand);
    if (callee == signatures_->end()) continue;
    const Signature& signature = callee->second;
    if (signature.gives && !signature.drops_result) continue;

    error.hint = say::missing_return_hint(locale_, {callee_name(program_, *call)});
    const Word& end = program_.words[signature.end];
    if (signature.drops_result && end.source == word.source) {
      error.edit = return_before(program_, end);
    }
    return;
  }
}

Diagnostic RunErrors::unknown_name(const Word& word, const Candidates& candidates,
                                   std::optional<Value::Kind> formless) const {
  const std::string_view name = program_.names[word.operand];
  const std::string shown = excerpt(name);
  const bool is_bare = word.kind == WordKind::Name;
  Diagnostic error =
      error_at(program_, word, error_name::unknown_name,
               (is_bare ? say::unknown_name : say::unknown_member)(locale_, {shown}));
  if (formless) {
    error.hint = say::formless_hint(locale_, {shown, formless_name(*formless).in(locale_)});
  } else if (const auto mistyped = is_bare ? mistyped_keyword(name) : std::nullopt) {
    error.message = (*mistyped->complaint)(locale_, {shown, spelling(mistyped->keyword)});
  } else if (const auto quote = curly_quote_in(name)) {
    error.hint = say::curly_quote(locale_, {*quote});
  } else {
    error.hint = misreading_hint(program_, word, locale_);
    const auto meant = error.hint.empty() ? near_name(name, candidates, is_bare) : std::nullopt;
    if (meant) {
      error.hint = say::near_name_hint(locale_, {excerpt(*meant)});
      error.edit = {word.span, (is_bare ? "" : ":") + *meant};
    }
  }
  return error;
}

Diagnostic RunErrors::wrong_type(const Word& word, ValueType found) const {
  const ValueType wanted = type_taken_by(word.kind);
  const bool is_unexpected = wanted == ValueType::Block || word.kind == WordKind::Assert;
  const bool can_convert = wanted == ValueType::Number && found == ValueType::Text;
  return error_at(program_, word,
                  is_unexpected ? error_name::unexpected_type : error_name::unsupported,
                  say::wrong_type(locale_, {written(program_, word), type_name(wanted).in(locale_),
                                            type_name(found).in(locale_)}),
                  can_convert ? say::convert_to_number_hint(locale_) : "");
}

Diagnostic RunErrors::wrong_operands(const Word& word, ValueType one, ValueType other) const {
  if (other < one) std::swap(one, other);
  const bool is_sum = word.kind == WordKind::Add;
  const bool is_mixed = one == ValueType::Number && other == ValueType::Text;
  const Sentence& complaint = is_sum     ? say::wrong_addends
                              : is_mixed ? say::fractional_repeat
                                         : say::wrong_factors;
  return error_at(program_, word, error_name::unsupported,
                  complaint(locale_, {type_name(one).in(locale_), type_name(other).in(locale_)}),
                  is_sum && is_mixed ? say::convert_either_hint(locale_) : "");
}

Diagnostic RunErrors::bad_conversion(const Word& word, ValueType found,
                                     std::string_view shown) const {
  const auto target = static_cast<Conversion>(word.operand);
  const std::string text = written(program_, word);
  if (target == Conversion::Unknown) {
    return error_at(program_, word, error_name::value, say::unknown_type(locale_, {text}),
                    say::known_types_hint(locale_));
  }
  std::string hint;
  if (found == ValueType::Text && target == Conversion::Boolean) {
    hint = say::boolean_texts_hint(locale_);
  } else if (const auto dotted = with_decimal_dot(shown)) {
    hint = say::decimal_comma_hint(locale_, {excerpt(*dotted)});
  }
  return error_at(
      program_, word, error_name::value,
      shown.empty()
          ? say::empty_conversion(locale_, {text})
          : say::bad_conversion(locale_, {excerpt(shown), type_name(found).in(locale_), text}),
      hint);
}

Diagnostic RunErrors::failed_assertion(const Word& word) const {
  return error_at(program_, word, error_name::assertion, say::failed_assertion(locale_));
}

Diagnostic RunErrors::host_failure(const Word& word, std::string_view reason) const {
  return error_at(program_, word, error_name::host,
                  say::host_failure(locale_, {callee_name(program_, word), excerpt(reason)}));
}

Diagnostic RunErrors::formless_host_result(const Word& word, Value::Kind kind) const {
  return error_at(program_, word, error_name::value,
                  say::formless_result(
                      locale_, {callee_name(program_, word), formless_name(kind).in(locale_)}));
}

Diagnostic RunErrors::wrong_argument(const Word& word, const ArgumentError& error, ValueType found,
                                     std::string_view shown) const {
  const bool wants_number =
      error.wanted == Value::Kind::Float || error.wanted == Value::Kind::Integer;
  const bool is_wrong_number = wants_number && found == ValueType::Number;
  std::string hint;
  if (is_wrong_number) {
    hint = say::range_hint(locale_, {std::to_string(error.least), std::to_string(error.greatest)});
  } else if (wants_number && found == ValueType::Text) {
    hint = say::convert_to_number_hint(locale_);
  }
  return error_at(program_, word, is_wrong_number ? error_name::value : error_name::unexpected_type,
                  (is_wrong_number ? say::unfit_argument : say::wrong_argument)(
                      locale_, {callee_name(program_, word), std::to_string(error.index + 1),
                                wanted_argument(error, locale_),
                                is_wrong_number ? excerpt(shown) : type_name(found)(locale_)}),
                  std::move(hint));
}

Diagnostic RunErrors::formless_argument(const Word& word, std::size_t index,
                                        Value::Kind kind) const {
  return error_at(
      program_, word, error_name::value,
      say::formless_argument(locale_, {callee_name(program_, word), std::to_string(index + 1),
                                       formless_name(kind).in(locale_)}));
}

Diagnostic RunErrors::leftover_values(std::size_t count, std::string_view shown) const {
  const SourcePtr& main = program_.sources.front();
  const auto end = static_cast<std::uint32_t>(unicode::trim_end(main->text()).size());
  return {
      .severity = Severity::Warning,
      .name = std::string(error_name::leftovers),
      .message = (count == 1 ? say::one_leftover : say::leftovers)(
          locale_, {std::to_string(count), excerpt(shown)}),
      .location = {main, {end, end}},
  };
}

}  // namespace polyrun::tr_lang
