// Everything turtlescript says to its users.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <utility>

#include "polyrun/core/frontend.hpp"

namespace polyrun::turtlescript {

/// A diagnostic that has yet to be given its source.
inline Diagnostic make_error(std::string_view name, std::string_view message, Span span,
                             std::string_view hint = {}) {
  return {Severity::Error, std::string(name), std::string(message), {{}, span}, std::string(hint)};
}

inline Diagnostic make_warning(std::string_view name, std::string_view message, Span span,
                               std::string_view hint = {}) {
  Diagnostic warning = make_error(name, message, span, hint);
  warning.severity = Severity::Warning;
  return warning;
}

namespace messages {

using Text = std::string_view;

/// The types in the order of their ids, then the two booleans.
inline constexpr std::array<Keyword, 8> keywords{{
    {"integer", "A whole number of 32 bits: `integer@count = -5;`"},
    {"boolean", "Either `true` or `false`: `boolean@ready = true;`"},
    {"string", "Text between double quotes, with no escapes: `string@name = \"Ada\";`"},
    {"bignum", "A whole number of 64 bits: `bignum@bytes = 5000000000;`"},
    {"byte", "A whole number from 0 to 255; any other wraps around: `byte@level = 200;`"},
    {"float", "A decimal number, kept just as it is written: `float@ratio = 1.50;`"},
    {"true", "The BOOLEAN for yes."},
    {"false", "The BOOLEAN for no."},
}};

inline constexpr Text syntax_error = "Syntax Error";
inline constexpr Text invalid_type = "Invalid Type";
inline constexpr Text invalid_value = "Invalid Value";
inline constexpr Text unknown_variable = "Unknown Variable";
inline constexpr Text byte_wraps = "Byte Wraps";
inline constexpr Text open_comment = "Open Comment";
inline constexpr Text open_quote = "Open Quote";

inline constexpr Text expected_type = "a statement starts with a type";
inline constexpr Text expected_at = "expected '@' and a name after '{}'";
inline constexpr Text expected_name = "expected a name after '@'";
inline constexpr Text expected_equals = "expected '=' after the name '{}'";
inline constexpr Text expected_value = "expected a value after '='";
inline constexpr Text expected_reference = "expected a name right after '$'";
inline constexpr Text missing_semicolon = "this statement does not end with ';'";
inline constexpr Text expected_semicolon = "expected ';' after the value, not '{}'";
inline constexpr Text string_never_ends = "this string has no closing '\"'";
inline constexpr Text curly_quote = "{} is a curly quote, where a straight \" belongs";
inline constexpr Text no_arithmetic = "turtlescript has no arithmetic";
inline constexpr Text no_concatenation = "turtlescript has no concatenation";
inline constexpr Text detached_minus = "a minus sign goes right before its digits";
inline constexpr Text no_such_type = "'{}' is not a type";
inline constexpr Text needs_quotes = "a STRING needs double quotes around its text";
inline constexpr Text takes_no_quotes = "only a STRING takes quotes, and this is of type {}";
inline constexpr Text not_valid = "'{}' is not a valid {}";
inline constexpr Text out_of_range = "{} is out of range for {}";
inline constexpr Text boolean_case = "booleans are lower case: write '{}', not '{}'";
inline constexpr Text copied_from = "{} (the value of ${})";
inline constexpr Text no_such_variable = "there is no variable named '{}'";
inline constexpr Text stored_as = "{} is outside a BYTE's 0 to 255, and is stored as {}";
inline constexpr Text comment_swallows = "this statement is part of the comment above it";
inline constexpr Text string_swallows = "this string runs on over what looks like a statement";

inline constexpr Text statement_example = "a statement looks like this: integer@count = 1;";
inline constexpr Text comment_example = "a comment starts with '#' and ends with ';'";
inline constexpr Text did_you_mean = "did you mean '{}'?";
inline constexpr Text did_you_mean_variable = "did you mean '${}'?";
inline constexpr Text all_types = "the types are integer, boolean, string, bignum, byte and float";
inline constexpr Text write_result = "write the result as one value";
inline constexpr Text no_escapes = "a string ends at the next '\"', even after a backslash";
inline constexpr Text close_the_quote = "is a closing '\"' missing from this string's first line?";
inline constexpr Text end_the_comment = "a comment runs to the next ';', so end it with one";
inline constexpr Text write_dollar = "to copy that variable, write ${}";
inline constexpr Text has_no_form =
    "'{}' holds a {} from outside, which turtlescript has no form for";
inline constexpr Text whole_number = "write digits, with an optional '-' before them";
inline constexpr Text true_or_false = "write true or false";
inline constexpr Text decimal_number = "write a number such as 2, -0.5 or 6.02e23";
inline constexpr Text integer_range =
    "an INTEGER goes from -2147483648 to 2147483647; a BIGNUM goes further";
inline constexpr Text bignum_range =
    "a BIGNUM goes from -9223372036854775808 to 9223372036854775807";

// Of the C++ interface.
inline constexpr Text exception_text = "{}: {}";
inline constexpr Text code_too_long = "Limit Exceeded: the code is longer than 256 MiB";
inline constexpr Text no_such_type_id = "{} is not a type id, which goes from 1 to 6";
inline constexpr Text uneven_stack = "the stack's name, value and type vectors differ in length";
inline constexpr Text foreign_value = "'{}' holds a C++ value that is neither a number nor text";

}  // namespace messages
}  // namespace polyrun::turtlescript
