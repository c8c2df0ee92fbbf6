#include "polyrun/core/number_text.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstring>
#include <limits>

namespace polyrun {
namespace {

template <typename... Arguments>
std::string_view print_number(NumberBuffer& buffer, Arguments... arguments) {
  const char* end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), arguments...).ptr;
  return {buffer.data(), static_cast<std::size_t>(end - buffer.data())};
}

/// Splits one word into halves, quarters and digits, all lanes at once. Besides having no loop,
/// it ends in a single store, which whoever copies the text next can read without waiting.
std::string_view print_eight_digits(std::uint64_t number, NumberBuffer& buffer) {
  const std::uint64_t halves = number / 10'000 | (number % 10'000) << 32;
  const std::uint64_t hundreds = (halves * 10'486 >> 20) & 0x7F'0000'007F;
  const std::uint64_t quarters = hundreds | (halves - hundreds * 100) << 16;
  const std::uint64_t tens = (quarters * 103 >> 10) & 0x000F'000F'000F'000F;
  const std::uint64_t digits = tens | (quarters - tens * 10) << 8;
  // The last digit stays even if it is a zero.
  const int leading_zeros = std::countr_zero(digits | std::uint64_t{1} << 56) / 8;
  const std::uint64_t characters = (digits | 0x3030'3030'3030'3030) >> (8 * leading_zeros);
  std::memcpy(buffer.data(), &characters, sizeof characters);
  return {buffer.data(), sizeof characters - leading_zeros};
}

std::string_view print_tiny_number(double number, NumberBuffer& buffer) {
  const std::string_view text = print_number(buffer, number, std::chars_format::scientific);
  if (text.substr(text.size() - 4, 3) != "e-0") return text;
  buffer[text.size() - 2] = text.back();
  return text.substr(0, text.size() - 1);
}

bool starts_with_digit(std::string_view text) {
  return !text.empty() && text.front() >= '0' && text.front() <= '9';
}

/// Of an unsigned decimal number that no double can hold: is it too large, rather than too small?
bool is_huge(std::string_view number) {
  const std::size_t e = std::min(number.find_first_of("eE"), number.size());
  const std::string_view digits = number.substr(0, e);
  const auto point = static_cast<std::int64_t>(std::min(digits.find('.'), digits.size()));
  const auto first = static_cast<std::int64_t>(digits.find_first_not_of("0."));
  if (e == number.size()) return first < point;
  const auto exponent = parse_integer(number.substr(e + 1));
  return exponent ? *exponent > first - point : number[e + 1] != '-';
}

std::optional<double> parse_magnitude(std::string_view text) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  if (text == "inf") return infinity;
  if (text == "NaN") return std::numeric_limits<double>::quiet_NaN();
  if (!starts_with_digit(text) && !text.starts_with('.')) return std::nullopt;

  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (end != text.data() + text.size()) return std::nullopt;
  if (error == std::errc::result_out_of_range) return is_huge(text) ? infinity : 0.0;
  return number;
}

}  // namespace

std::string_view format_float(double number, NumberBuffer& buffer) {
  if (const auto integer = exact_integer(number)) {
    return *integer == 0 && std::signbit(number) ? "-0" : format_integer(*integer, buffer);
  }
  if (std::isnan(number)) return "NaN";
  if (std::isinf(number)) return number < 0 ? "-inf" : "inf";
  if (std::abs(number) >= 0x1p63) return print_number(buffer, number, std::chars_format::fixed, 0);
  if (std::abs(number) < 0.0001) return print_tiny_number(number, buffer);
  return print_number(buffer, number, std::chars_format::fixed);
}

std::string_view format_integer(std::int64_t number, NumberBuffer& buffer) {
  const bool is_short =
      std::endian::native == std::endian::little && number >= 0 && number < 100'000'000;
  return is_short ? print_eight_digits(static_cast<std::uint64_t>(number), buffer)
                  : print_number(buffer, number);
}

std::optional<double> parse_float(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  const auto magnitude = parse_magnitude(text);
  if (magnitude && negative) return -*magnitude;
  return magnitude;
}

std::optional<std::int64_t> parse_integer(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t");
  if (first == std::string_view::npos) return std::nullopt;
  text = text.substr(first, text.find_last_not_of(" \t") + 1 - first);
  if (text.starts_with('+') && starts_with_digit(text.substr(1))) text.remove_prefix(1);

  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
  return number;
}

std::optional<std::int64_t> exact_integer(double number) {
  const bool in_range = number >= -0x1p63 && number < 0x1p63;
  if (!in_range) return std::nullopt;
  const auto integer = static_cast<std::int64_t>(number);
  if (static_cast<double>(integer) != number) return std::nullopt;
  return integer;
}

}  // namespace polyrun
