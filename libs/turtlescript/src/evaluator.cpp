#include "evaluator.hpp"

#include "messages.hpp"
#include "polyrun/core/unicode.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::turtlescript {
namespace {

Outcome failure(Diagnostic error) {
  return {std::nullopt, std::move(error)};
}

Outcome converted(const Datum& from, Type type, Span span, Locale locale) {
  const Conversion conversion = convert(from, type);
  if (conversion.fit == Fit::Exact) return {conversion.datum};
  return {conversion.fit == Fit::Wrapped ? std::optional(conversion.datum) : std::nullopt,
          describe_misfit(from, conversion, span, locale)};
}

/// What stands before the first operator of `1+2` or `a*$b`; empty if there is no operator.
std::string_view left_operand(std::string_view text) {
  const std::size_t sign = text.find_first_of(operator_signs, 1);
  return sign == std::string_view::npos || sign + 1 == text.size() ? "" : text.substr(0, sign);
}

Outcome refuse_operator(Type type, Span span, Locale locale) {
  return failure(make_error(messages::syntax_error,
                            type == Type::String ? messages::no_concatenation.in(locale)
                                                 : messages::no_arithmetic.in(locale),
                            span, messages::write_result.in(locale)));
}

Outcome evaluate_reference(std::string_view written, Type type, Span span, Scope& scope,
                           Locale locale) {
  std::string storage;
  const std::string_view name = canonical_name(written, storage);
  if (const std::optional<Datum> from = scope.find(name)) {
    Outcome outcome = converted(*from, type, span, locale);
    if (outcome.diagnostic) {
      std::string& message = outcome.diagnostic->message;
      message = messages::copied_from(locale, {message, excerpt(name)});
      if (convert(*from, type).fit == Fit::Malformed) outcome.diagnostic->hint.clear();
    }
    return outcome;
  }
  // A name may hold any sign, so `$a+$b` is a sum only if there is no variable of that name. A
  // hyphen is too usual in names to go by.
  const std::string_view left = left_operand(name);
  if (name.find('$', 1) != std::string_view::npos ||
      (!left.empty() && name[left.size()] != '-' && scope.find(left))) {
    return refuse_operator(type, span, locale);
  }
  const std::optional<Value::Kind> kind = scope.formless(name);
  return failure(make_error(
      messages::unknown_variable, messages::no_such_variable(locale, {excerpt(name)}), span,
      kind ? messages::has_no_form(locale, {excerpt(name), kind_name(*kind)}) : ""));
}

Outcome refuse_bare(std::string_view text, Type type, Span span, Locale locale) {
  const Datum literal{Type::String, 0, text};
  const std::string_view left = left_operand(text);
  const bool is_sum =
      !left.empty() && convert({Type::String, 0, left}, Type::Float).fit == Fit::Exact;
  if (is_sum && type != Type::String) return refuse_operator(type, span, locale);

  return failure(type == Type::String
                     ? make_error(messages::invalid_value, messages::needs_quotes.in(locale), span)
                     : describe_misfit(literal, convert(literal, type), span, locale));
}

Outcome evaluate_assignment(std::string_view text, const Statement& statement, Type type,
                            Scope& scope, Locale locale) {
  if (statement.form == Statement::Form::Reference) {
    return evaluate_reference(text.substr(1), type, statement.value, scope, locale);
  }
  if (statement.form == Statement::Form::Quoted) {
    if (type == Type::String) return {Datum{type, 0, text.substr(1, text.size() - 2)}};
    return failure(make_error(messages::invalid_value,
                              messages::takes_no_quotes(locale, {type_label(type)}),
                              statement.value));
  }
  const Datum literal{Type::String, 0, text};
  const Conversion conversion = convert(literal, type);
  if (type == Type::String || conversion.fit == Fit::Malformed) {
    return refuse_bare(text, type, statement.value, locale);
  }
  if (conversion.fit == Fit::Exact) return {conversion.datum};
  return converted(literal, type, statement.value, locale);
}

}  // namespace

Outcome evaluate(Parser& parser, const Statement& statement, Scope& scope) {
  const Locale locale = parser.locale();
  if (statement.kind == Statement::Kind::Assignment && statement.type) {
    Outcome outcome = evaluate_assignment(parser.text(statement.value), statement, *statement.type,
                                          scope, locale);
    if (outcome.datum && statement.form == Statement::Form::Quoted &&
        parser.swallowed_statement(statement.value)) {
      outcome.diagnostic = make_warning(messages::open_quote, messages::string_swallows.in(locale),
                                        statement.value, messages::close_the_quote.in(locale));
    }
    return outcome;
  }
  if (statement.kind == Statement::Kind::Malformed) return failure(parser.fault());
  const std::optional<Span> swallowed = parser.swallowed_statement(statement.span);
  if (!swallowed) return {};
  return {std::nullopt, make_warning(messages::open_comment, messages::comment_swallows.in(locale),
                                     *swallowed, messages::end_the_comment.in(locale))};
}

std::string_view canonical_name(std::string_view name, std::string& storage) {
  if (unicode::is_ascii(name) || !unicode::is_valid(name)) return name;
  storage = unicode::to_nfc(name);
  return storage;
}

}  // namespace polyrun::turtlescript
