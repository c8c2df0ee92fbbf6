// Numbers as text and back, the same in every locale.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace polyrun {

/// Room for any number: the largest double has 309 digits.
using NumberBuffer = std::array<char, 320>;

/// Whole numbers are written out in full, `-0` included. Fractions get the fewest digits that read
/// back the same, and an exponent below 0.0001 (`2.5e-7`). Also gives `inf`, `-inf` and `NaN`.
std::string_view format_float(double number, NumberBuffer& buffer);
std::string_view format_integer(std::int64_t number, NumberBuffer& buffer);

/// Takes text like `12`, `-2.5e3`, `inf` or `NaN`, with nothing around it.
/// One too large or too small for a double gives infinity or zero.
std::optional<double> parse_float(std::string_view text);
/// An optional sign and digits, with spaces or tabs around them, that fit in 64 bits.
std::optional<std::int64_t> parse_integer(std::string_view text);

/// The integer that `number` equals, if there is one.
std::optional<std::int64_t> exact_integer(double number);

}  // namespace polyrun
