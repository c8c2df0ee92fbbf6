// C's fmod, to the bit, without its cost in the usual case of a whole divisor.
#pragma once

#include <bit>
#include <cmath>
#include <cstdint>

namespace polyrun::bytecode {

/// True if 0 <= x < limit and x is not -0, in one comparison.
inline bool in_range(double x, double limit) {
  return std::bit_cast<std::uint64_t>(x) < std::bit_cast<std::uint64_t>(limit);
}

inline double exact_remainder(double dividend, double divisor) {
  const double size = std::fabs(dividend);
  if (size < 0x1p63 && in_range(divisor, 0x1p53)) {
    const auto whole_divisor = static_cast<std::int64_t>(divisor);
    if (whole_divisor != 0 && static_cast<double>(whole_divisor) == divisor) {
      const auto whole = static_cast<std::int64_t>(size);
      const auto rest = static_cast<double>(whole % whole_divisor);
      const double fraction = size - static_cast<double>(whole);
      if (fraction == 0 && !std::signbit(dividend)) [[likely]] {
        return rest;
      }
      return std::copysign(rest + fraction, dividend);
    }
  }
  return std::fmod(dividend, divisor);
}

/// A whole divisor known in advance, which lets a multiplication stand in for the division.
struct Divisor {
  /// Below this, the sum of two whole numbers is still exact.
  static constexpr double limit = 0x1p51;

  static bool suits(double number) {
    return number >= 1 && number < limit && std::trunc(number) == number;
  }

  explicit Divisor(double whole) : value(whole), reciprocal(1 / value), middle((value - 1) / 2) {}

  /// Guesses the quotient. Its product with the divisor is exact, and so is the subtraction, so a
  /// guess that leaves something in [0, divisor) was right. Returns false for any other.
  bool try_remainder(double dividend, double& remainder) const {
    constexpr double rounder = 0x1.8p52;
    const double quotient = (dividend - middle) * reciprocal + rounder - rounder;
    remainder = dividend - quotient * value;
    return in_range(dividend, limit) && in_range(remainder, value);
  }

  double value;
  double reciprocal;
  double middle;
};

}  // namespace polyrun::bytecode
