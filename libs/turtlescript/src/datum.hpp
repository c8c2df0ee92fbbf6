// Typed values, and the one rule by which text becomes them: literals, `$name` and the C++ getters
// all go through `convert`.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/core/number_text.hpp"
#include "polyrun/core/options.hpp"

namespace polyrun::turtlescript {

/// Numbered as in the specification.
enum class Type : std::uint8_t { Integer = 1, Boolean, String, Bignum, Byte, Float };
inline constexpr int type_count = 6;

/// In any letter case.
std::optional<Type> type_named(std::string_view word);
/// In capitals, as the table of variables shows it.
std::string_view type_label(Type type);
/// In lower case, as the formatter writes it.
std::string_view type_keyword(Type type);

/// Owns no text, so a copy takes constant time.
struct Datum {
  Type type = Type::String;
  /// The value of a whole number, and 1 or 0 for a BOOLEAN.
  std::int64_t number = 0;
  /// Null if the text is the digits of `number`.
  std::string_view spelling;

  std::string_view text(NumberBuffer& buffer) const {
    return spelling.data() != nullptr ? spelling : format_integer(number, buffer);
  }
};

enum class Fit : std::uint8_t { Exact, Wrapped, Malformed, OutOfRange };

struct Conversion {
  Fit fit;
  /// Of use if the fit is Exact or Wrapped.
  Datum datum;
};

Conversion convert(const Datum& from, Type type);

/// The warning or error for a fit that is not Exact.
Diagnostic describe_misfit(const Datum& from, const Conversion& conversion, Span span,
                           Locale locale);

}  // namespace polyrun::turtlescript
