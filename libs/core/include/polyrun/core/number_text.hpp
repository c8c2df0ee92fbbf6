// Numbers as text and back, the same in every locale.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace polyrun {

/// Room for any number: the largest double has 309 digits.
using NumberBuffer = std::array<char, 320>;

/// A whole number gives every digit of its exact value (`-0` too); any other its shortest form that
/// reads back the same, with an exponent below 0.0001 (`2.5e-7`). Also `inf`, `-inf` and `NaN`.
std::string_view format_float(double number, NumberBuffer& buffer);
std::string_view format_integer(std::int64_t number, NumberBuffer& buffer);

/// A decimal number with optional sign, fraction and exponent, or `inf` or `NaN`, and nothing else.
/// One too large or too small for a double gives infinity or zero.
std::optional<double> parse_float(std::string_view text);
/// An optional sign and digits, with spaces or tabs around them, that fit in 64 bits.
std::optional<std::int64_t> parse_integer(std::string_view text);

/// The integer that `number` equals, if there is one.
std::optional<std::int64_t> exact_integer(double number);

}  // namespace polyrun
