#include "debug/simple_expression.hpp"

#include <algorithm>
#include <cstdint>

#include "polyrun/core/number_text.hpp"

namespace polyrun::tooling::debug {
namespace {

constexpr std::string_view selector_signs = "[:.";

std::optional<View> part_of(const View& whole, std::string_view selector) {
  if (selector.front() == '[') {
    const auto index = selector.ends_with(']')
                           ? parse_integer(selector.substr(1, selector.size() - 2))
                           : std::nullopt;
    const bool exists = whole.is_list && index && *index >= 0 &&
                        static_cast<std::uint64_t>(*index) < whole.part_count;
    return exists ? std::optional(whole.part(static_cast<std::size_t>(*index))) : std::nullopt;
  }
  for (std::size_t index = 0; index < whole.part_count && !whole.is_list; ++index) {
    if (View part = whole.part(index); part.name == selector.substr(1)) return part;
  }
  return std::nullopt;
}

View::Scalar number_in(std::string_view text) {
  if (const auto integer = parse_integer(text)) return *integer;
  if (const auto number = parse_float(text)) return *number;
  return {};
}

bool is_quoted(std::string_view text) {
  return text.size() >= 2 && (text.front() == '"' || text.front() == '\'') &&
         text.find(text.front(), 1) == text.size() - 1 && text.find('\\') == std::string_view::npos;
}

View::Scalar operand_value(const Frame& frame, std::string_view text) {
  if (is_quoted(text)) return text.substr(1, text.size() - 2);
  if (text.find_first_of("-0123456789") == 0) return number_in(text);
  if (const std::optional<View> view = follow_path(frame, text)) return view->scalar;
  if (text == "true" || text == "false") return text == "true";
  return {};
}

std::optional<double> as_float(const View::Scalar& value) {
  if (const auto* integer = std::get_if<std::int64_t>(&value)) return static_cast<double>(*integer);
  const auto* number = std::get_if<double>(&value);
  return number ? std::optional(*number) : std::nullopt;
}

template <typename T>
std::optional<bool> apply_sign(std::string_view sign, const T& left, const T& right) {
  if (sign == "=" || sign == "==") return left == right;
  if (sign == "!=") return left != right;
  if (sign == "<") return left < right;
  if (sign == "<=") return left <= right;
  if (sign == ">") return left > right;
  return sign == ">=" ? std::optional(left >= right) : std::nullopt;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::optional<View> follow_path(const Frame& frame, std::string_view path) {
  // Some languages allow the signs of selectors in a name.
  std::optional<View> view = frame.debuggee.find(frame.level, path);
  std::size_t selector = path.find_first_of(selector_signs);
  if (view || selector == std::string_view::npos) return view;

  view = frame.debuggee.find(frame.level, path.substr(0, selector));
  while (view && selector != std::string_view::npos) {
    const std::size_t next = path.find_first_of(selector_signs, selector + 1);
    view = part_of(*view, path.substr(selector, next - selector));
    selector = next;
  }
  return view;
}

std::optional<bool> compare(const Frame& frame, std::string_view expression, Operands operands) {
  constexpr std::string_view signs = "=!<>";
  const std::size_t begin = expression.find_first_of(signs);
  const std::size_t end = expression.find_first_not_of(signs, begin);
  if (end == std::string_view::npos) return std::nullopt;
  const std::string_view sign = expression.substr(begin, end - begin);
  View::Scalar left = operand_value(frame, trimmed(expression.substr(0, begin)));
  View::Scalar right = operand_value(frame, trimmed(expression.substr(end)));

  if (operands == Operands::Any && (as_float(left) || as_float(right))) {
    for (View::Scalar* side : {&left, &right}) {
      if (const auto* text = std::get_if<std::string_view>(side)) *side = number_in(*text);
    }
  }
  const bool have_one_type = left.index() == right.index();
  if (have_one_type && std::holds_alternative<std::int64_t>(left)) {
    return apply_sign(sign, left, right);
  }
  if (const auto first = as_float(left), second = as_float(right); first && second) {
    return apply_sign(sign, *first, *second);
  }
  const bool orders = sign.find_first_of("<>") != std::string_view::npos;
  if (!have_one_type || std::holds_alternative<std::monostate>(left) ||
      (orders && operands == Operands::Uncontroversial)) {
    return std::nullopt;
  }
  return apply_sign(sign, left, right);
}

}  // namespace polyrun::tooling::debug
