#include "polyrun/turl-common/mistakes/indentation.hpp"

#include <algorithm>

#include "polyrun/core/unicode.hpp"
#include "roles.hpp"

namespace polyrun::turl {
namespace {

/// The first line after `offset`'s own that is not blank, without the blanks around it.
std::optional<Span> next_line(const Source& source, std::uint32_t offset) {
  const std::string_view text = source.text();
  const std::size_t begin = text.find_first_not_of(" \t\n", text.find('\n', offset));
  if (begin == std::string_view::npos) return std::nullopt;
  const std::string_view line =
      unicode::trim_end(text.substr(begin, text.find('\n', begin) - begin));
  return Span{static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(begin + line.size())};
}

std::size_t depth_of(const Source& source, Span line) {
  return indentation_before(source, line.begin).value_or("").size();
}

}  // namespace

std::optional<std::string_view> indentation_before(const Source& source, std::uint32_t offset) {
  const std::string_view before = source.text({0, offset});
  const std::size_t begin = before.find_last_not_of(" \t") + 1;
  if (begin > 0 && before[begin - 1] != '\n') return std::nullopt;
  return before.substr(begin);
}

std::optional<Span> sole_indented_line(const Source& source, Span header) {
  const std::size_t next_sign = source.text().find_first_not_of(" \t", header.end);
  if (next_sign == std::string_view::npos || source.text()[next_sign] != '\n') return std::nullopt;
  const std::optional<Span> body = next_line(source, header.end);
  if (!body || depth_of(source, *body) <= depth_of(source, header)) return std::nullopt;

  const std::optional<Span> after = next_line(source, body->end);
  if (!after) return body;
  const std::string_view line = source.text(*after);
  const Role role = role_of(line.substr(0, line.find_first_of(" \t:")));
  const bool continues = role == Role::Else || role == Role::ElseIf || role == Role::OpenBody ||
                         role == Role::CloseBody || line.starts_with('}') || line.starts_with('#');
  return continues || depth_of(source, *after) > depth_of(source, header) ? std::nullopt : body;
}

}  // namespace polyrun::turl
