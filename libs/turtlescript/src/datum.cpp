#include "datum.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "messages.hpp"
#include "polyrun/core/unicode.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::turtlescript {
namespace {

bool equals_keyword(std::string_view word, std::string_view keyword) {
  return std::equal(word.begin(), word.end(), keyword.begin(), keyword.end(),
                    [](char written, char letter) { return (written | 0x20) == letter; });
}

bool skip_any_of(std::string_view& text, char one, char other) {
  const bool found = text.starts_with(one) || text.starts_with(other);
  if (found) text.remove_prefix(1);
  return found;
}

std::size_t skip_digits(std::string_view& text) {
  std::size_t count = 0;
  while (count < text.size() && text[count] >= '0' && text[count] <= '9') ++count;
  text.remove_prefix(count);
  return count;
}

bool is_decimal(std::string_view text) {
  skip_any_of(text, '-', '-');
  std::size_t digits = skip_digits(text);
  if (skip_any_of(text, '.', '.')) digits += skip_digits(text);
  if (skip_any_of(text, 'e', 'E')) {
    skip_any_of(text, '+', '-');
    if (skip_digits(text) == 0) return false;
  }
  return digits > 0 && text.empty();
}

/// The remainder modulo 256 of a whole number of any length.
std::uint8_t wrap_to_byte(std::string_view text) {
  const bool negative = skip_any_of(text, '-', '-');
  unsigned remainder = 0;
  for (const char digit : text) remainder = remainder * 10 + static_cast<unsigned>(digit - '0');
  return static_cast<std::uint8_t>(negative ? 0 - remainder : remainder);
}

Conversion to_whole_number(std::string_view text, Type type) {
  std::int64_t number = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, failure] = std::from_chars(text.data(), end, number);
  if (stop != end || failure == std::errc::invalid_argument) return {Fit::Malformed, {type}};

  const bool is_64_bit = failure == std::errc{};
  if (type == Type::Byte && !(is_64_bit && number >= 0 && number <= 255)) {
    return {Fit::Wrapped, {type, wrap_to_byte(text)}};
  }
  const bool fits = is_64_bit && (type != Type::Integer || std::in_range<std::int32_t>(number));
  return {fits ? Fit::Exact : Fit::OutOfRange, {type, number}};
}

std::string_view hint_for_malformed(Type type, Locale locale) {
  if (type == Type::Boolean) return messages::true_or_false.in(locale);
  return type == Type::Float ? messages::decimal_number.in(locale)
                             : messages::whole_number.in(locale);
}

}  // namespace

std::optional<Type> type_named(std::string_view word) {
  const auto find = [](std::string_view written) -> std::optional<Type> {
    for (int index = 0; index < type_count; ++index) {
      if (equals_keyword(written, messages::keywords[index].word)) return Type(index + 1);
    }
    return std::nullopt;
  };
  if (const std::optional<Type> type = find(word)) return type;
  // A Turkish keyboard's capitals give İNTEGER.
  if (unicode::is_ascii(word) || !unicode::is_valid(word)) return std::nullopt;
  return find(unicode::fold_case(unicode::to_nfc(word)));
}

std::string_view type_label(Type type) {
  constexpr std::array<std::string_view, type_count> labels{"INTEGER", "BOOLEAN", "STRING",
                                                            "BIGNUM",  "BYTE",    "FLOAT"};
  return labels[static_cast<std::size_t>(type) - 1];
}

std::string_view type_keyword(Type type) {
  return messages::keywords[static_cast<std::size_t>(type) - 1].word;
}

Conversion convert(const Datum& from, Type type) {
  if (type == from.type || type == Type::String) {
    return {Fit::Exact, {type, from.number, from.spelling}};
  }
  NumberBuffer buffer;
  const std::string_view text = from.text(buffer);
  if (type == Type::Float) {
    return {is_decimal(text) ? Fit::Exact : Fit::Malformed, {type, from.number, from.spelling}};
  }
  if (type != Type::Boolean) return to_whole_number(text, type);
  if (text == "true") return {Fit::Exact, {type, 1, "true"}};
  return {text == "false" ? Fit::Exact : Fit::Malformed, {type, 0, "false"}};
}

Diagnostic describe_misfit(const Datum& from, const Conversion& conversion, Span span,
                           Locale locale) {
  NumberBuffer buffer;
  const std::string text = excerpt(from.text(buffer));
  const Type type = conversion.datum.type;
  if (conversion.fit == Fit::Wrapped) {
    return make_warning(messages::byte_wraps,
                        messages::stored_as(locale, {text, conversion.datum.text(buffer)}), span);
  }
  if (conversion.fit == Fit::OutOfRange) {
    return make_error(messages::invalid_value,
                      messages::out_of_range(locale, {text, type_label(type)}), span,
                      type == Type::Integer ? messages::integer_range.in(locale)
                                            : messages::bignum_range.in(locale));
  }
  for (const std::string_view boolean : {"true", "false"}) {
    if (type == Type::Boolean && equals_keyword(text, boolean)) {
      return make_error(messages::invalid_value, messages::boolean_case(locale, {boolean, text}),
                        span);
    }
  }
  return make_error(messages::invalid_value, messages::not_valid(locale, {text, type_label(type)}),
                    span, hint_for_malformed(type, locale));
}

}  // namespace polyrun::turtlescript
