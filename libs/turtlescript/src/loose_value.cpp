#include "loose_value.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <utility>

#include "messages.hpp"
#include "polyrun/core/foreign_words.hpp"
#include "polyrun/core/unicode.hpp"

namespace polyrun::turtlescript {
namespace {

constexpr std::string_view quotes[] = {"\"", "'", "`", "“", "”", "‘", "’", "„", "«", "»"};

/// Words for the two booleans that are answers rather than keywords of some language.
constexpr std::pair<std::string_view, bool> answers[] = {
    {"yes", true},  {"no", false},    {"on", true}, {"off", false},
    {"evet", true}, {"hayir", false}, {"1", true},  {"0", false}};

bool fits(std::string_view text, Type type) {
  return convert({Type::String, 0, text}, type).fit == Fit::Exact;
}

/// What stands between quotes of any kind. The closing one may be missing.
std::optional<std::string_view> unquoted(std::string_view text) {
  for (const std::string_view opener : quotes) {
    if (!text.starts_with(opener)) continue;
    text.remove_prefix(opener.size());
    for (const std::string_view closer : quotes) {
      if (text.ends_with(closer)) return text.substr(0, text.size() - closer.size());
    }
    return text;
  }
  return std::nullopt;
}

std::optional<MendedValue> as_string(std::string_view text, const Sentence* cause) {
  if (text.find('"') != std::string_view::npos) return std::nullopt;
  return MendedValue{Type::String, '"' + std::string(text) + '"', cause};
}

std::optional<MendedValue> as_boolean(std::string_view text, std::optional<Type> type) {
  const std::optional<Meaning> meaning = foreign_meaning(text);
  if (meaning == Meaning::True || meaning == Meaning::False) {
    return MendedValue{Type::Boolean, meaning == Meaning::True ? "true" : "false"};
  }
  if (type != Type::Boolean) return std::nullopt;
  for (const auto& [word, truth] : answers) {
    if (unicode::fold_case(text) == word)
      return MendedValue{Type::Boolean, truth ? "true" : "false"};
  }
  return std::nullopt;
}

/// True if `separator` stands before every third digit from the end of `whole`, and nowhere else.
bool is_grouped_by(std::string_view whole, char separator) {
  if (whole.size() < 5 || whole.size() % 4 == 0 || whole[0] == '0') return false;
  for (std::size_t offset = 0; offset < whole.size(); ++offset) {
    if (((whole.size() - offset) % 4 == 0) != (whole[offset] == separator)) return false;
  }
  return true;
}

std::string without(std::string_view text, char letter) {
  std::string rest(text);
  std::erase(rest, letter);
  return rest;
}

/// Digits with no separators but a decimal point. `1,500` could be either for a FLOAT, and is left.
std::pair<std::string, const Sentence*> plain_digits(std::string_view digits,
                                                     std::optional<Type> type) {
  const bool is_whole = type && type != Type::Float;
  for (const char separator : {',', '.', ' ', '_'}) {
    const std::size_t mark = digits.find(separator == '.' ? ',' : '.');
    if (!is_grouped_by(digits.substr(0, mark), separator)) continue;
    const bool is_single =
        digits.find(separator) == digits.rfind(separator) && mark == std::string_view::npos;
    if (is_single && separator == '.' && !(is_whole && digits.ends_with("00"))) break;
    if (is_single && separator == ',' && type == Type::Float) return {std::string(digits), nullptr};
    std::string plain = without(digits, separator);
    std::replace(plain.begin(), plain.end(), ',', '.');
    return {plain, &messages::grouped_digits};
  }
  std::string plain = without(digits, '_');
  std::replace(plain.begin(), plain.end(), ',', '.');
  return {plain, digits.find(',') != std::string_view::npos ? &messages::decimal_comma : nullptr};
}

std::optional<MendedValue> as_number(std::string_view text, std::optional<Type> type) {
  const std::string sign = text.starts_with('-') ? "-" : "";
  if (text.starts_with('-') || text.starts_with('+')) text = trimmed(text.substr(1));
  std::int64_t hexadecimal = 0;
  const char* const end = text.data() + text.size();
  const bool is_hexadecimal = text.size() > 2 && text.size() < 17 && text.starts_with("0x") &&
                              std::from_chars(text.data() + 2, end, hexadecimal, 16).ptr == end;
  // C and Java mark the type of a number with a letter after it.
  if (!is_hexadecimal && (text.ends_with('f') || text.ends_with('L'))) text.remove_suffix(1);
  auto [digits, cause] =
      plain_digits(is_hexadecimal ? std::to_string(hexadecimal) : std::string(text), type);
  digits.insert(0, sign);

  if (type && fits(digits, *type)) return MendedValue{*type, digits, cause};
  for (const Type wider : {Type::Integer, Type::Bignum}) {
    if (fits(digits, wider)) return MendedValue{wider, digits, cause};
  }
  if (digits.find_first_of(".eE") == std::string_view::npos || !fits(digits, Type::Float))
    return std::nullopt;
  return MendedValue{Type::Float, digits, cause || !type ? cause : &messages::has_fraction};
}

std::optional<MendedValue> as_copy(std::string_view text, std::optional<Type> type, Scope& scope) {
  const bool has_dollar = text.starts_with('$');
  std::string name(text.substr(has_dollar ? 1 : 0));
  if (name.starts_with('{') && name.ends_with('}')) name = name.substr(1, name.size() - 2);
  if (has_dollar && !scope.find(name)) name = scope.near_name(name).value_or(name);
  const std::optional<Datum> from = scope.find(name);
  if (!from) return std::nullopt;
  return MendedValue{type.value_or(from->type), '$' + name,
                     has_dollar ? nullptr : &messages::needs_dollar};
}

}  // namespace

std::optional<MendedValue> mend_value(std::string_view written, std::optional<Type> type,
                                      Scope& scope) {
  if (written.empty()) return std::nullopt;
  const bool is_number = type && type != Type::String && type != Type::Boolean;
  if (const std::optional<std::string_view> text = unquoted(written)) {
    if (type && type != Type::String && fits(*text, *type))
      return MendedValue{*type, std::string(*text)};
    if (std::optional<MendedValue> number = is_number ? as_number(*text, type) : std::nullopt)
      return number;
    if (std::optional<MendedValue> truth =
            type == Type::Boolean ? as_boolean(*text, type) : std::nullopt)
      return truth;
    return as_string(*text, written.starts_with('\'') || written.starts_with('`')
                                ? &messages::other_quotes
                                : nullptr);
  }
  if (std::optional<MendedValue> copy = as_copy(written, type, scope)) return copy;
  if (written.find('$') != std::string_view::npos || foreign_meaning(written) == Meaning::Null)
    return std::nullopt;
  if (type == Type::String) return as_string(written, nullptr);
  if (std::optional<MendedValue> truth = as_boolean(written, type)) return truth;
  return type == Type::Boolean ? std::nullopt : as_number(written, type);
}

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
  return unicode::trim_end(text);
}

}  // namespace polyrun::turtlescript
