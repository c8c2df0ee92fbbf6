#include "polyrun/tooling/option_values.hpp"

#include <charconv>
#include <cmath>
#include <optional>

#include "options/messages.hpp"
#include "polyrun/core/number_text.hpp"
#include "polyrun/core/unicode.hpp"

namespace polyrun::tooling {
namespace {

std::optional<std::uint64_t> read_digits(std::string_view text) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
  return number;
}

/// How many times 1024 goes into `k`, `kb`, `kib`, `m`...
std::optional<std::size_t> unit_power(std::string_view unit) {
  if (unit.empty() || unit == "b") return 0;
  const std::size_t index = std::string_view("kmgt").find(unit.front());
  unit.remove_prefix(1);
  if (index == std::string_view::npos || !(unit.empty() || unit == "b" || unit == "ib")) {
    return std::nullopt;
  }
  return index + 1;
}

Value value_from_text(std::string_view text) {
  if (text == "true" || text == "false") return text == "true";
  // Digits too many for an integer stay text, since a float would silently lose some.
  if (text.find_first_not_of("+-0123456789") == std::string_view::npos) {
    const auto integer = parse_integer(text);
    return integer ? Value(*integer) : Value(std::string(text));
  }
  const auto number = parse_float(text);
  return number && std::isfinite(*number) ? Value(*number) : Value(std::string(text));
}

}  // namespace

std::uint64_t parse_count(std::string_view text) {
  if (const auto count = read_digits(text)) return *count;
  throw BadValue(option_messages::a_count);
}

std::uint64_t parse_size(std::string_view text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  const auto count = read_digits(digits);
  const auto power = unit_power(unicode::fold_case(unicode::repaired(text.substr(digits.size()))));
  if (!count || !power || *count > UINT64_MAX >> (10 * *power)) {
    throw BadValue(option_messages::a_size);
  }
  return *count << (10 * *power);
}

std::chrono::duration<double> parse_seconds(std::string_view text) {
  const auto seconds = parse_float(text);
  if (!seconds || !std::isfinite(*seconds) || *seconds <= 0) {
    throw BadValue(option_messages::some_seconds);
  }
  return std::chrono::duration<double>(*seconds);
}

Member parse_assignment(std::string_view text) {
  const std::size_t equals = text.find('=');
  const std::string_view name = text.substr(0, equals);
  if (equals == std::string_view::npos || name.empty() ||
      name.find_first_of(" \t\n") != std::string_view::npos) {
    throw BadValue(option_messages::an_assignment);
  }
  return {std::string(name), value_from_text(text.substr(equals + 1))};
}

std::string parse_path(std::string_view text) {
  if (text.empty()) throw BadValue(option_messages::a_path);
  return std::string(text);
}

BadValue expected_one_of(const std::vector<std::string_view>& words) {
  std::string all_but_last(words.front());
  for (std::size_t i = 1; i + 1 < words.size(); ++i) all_but_last.append(", ").append(words[i]);
  return BadValue(option_messages::one_of, {all_but_last, words.back()});
}

}  // namespace polyrun::tooling
