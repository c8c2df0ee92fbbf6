#include "libcxx_gaps.hpp"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <string_view>

#if _LIBCPP_VERSION < 14000
namespace {

std::to_chars_result copy_chars(std::string_view text, char* first, char* last) {
  if (text.size() > static_cast<std::size_t>(last - first)) {
    return {last, std::errc::value_too_large};
  }
  return {std::copy(text.begin(), text.end(), first), std::errc()};
}

}  // namespace

// fmt finds the fewest digits that read back the same, but has no format that lays them out so.
std::to_chars_result std::to_chars(char* first, char* last, double number, chars_format format) {
  if (!std::isfinite(number)) return copy_chars(fmt::format("{}", number), first, last);
  const auto [significand, exponent] = fmt::detail::dragonbox::to_decimal(std::abs(number));
  std::string text = fmt::format_int(significand).str();
  const int whole_digits = static_cast<int>(text.size()) + exponent;
  if (format == chars_format::scientific) {
    if (text.size() > 1) text.insert(1, ".");
    text += fmt::format("e{:+03}", whole_digits - 1);
  } else if (exponent >= 0) {
    text.append(exponent, '0');
  } else if (whole_digits > 0) {
    text.insert(whole_digits, ".");
  } else {
    text.insert(0, "0." + std::string(-whole_digits, '0'));
  }
  if (std::signbit(number)) text.insert(0, "-");
  return copy_chars(text, first, last);
}

std::to_chars_result std::to_chars(char* first, char* last, double number, chars_format format,
                                   int precision) {
  const char* pattern = format == chars_format::scientific ? "{:.{}e}" : "{:.{}f}";
  return copy_chars(fmt::format(fmt::runtime(pattern), number, precision), first, last);
}
#endif

#if _LIBCPP_VERSION < 200000
// fast_float 3 rounds to zero or infinity where the standard reports that a number is out of range.
std::from_chars_result std::from_chars(const char* first, const char* last, double& number) {
  double parsed = 0;
  const auto [end, error] = fast_float::from_chars(first, last, parsed);
  if (error != std::errc()) return {end, error};
  const std::string_view text(first, end - first);
  const bool has_nonzero_digit = text.find_first_of("123456789") < text.find_first_of("eE");
  if (has_nonzero_digit && (parsed == 0 || std::isinf(parsed))) {
    return {end, std::errc::result_out_of_range};
  }
  number = parsed;
  return {end, std::errc()};
}
#endif
