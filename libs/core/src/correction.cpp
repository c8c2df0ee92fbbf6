#include "polyrun/core/correction.hpp"

#include <algorithm>
#include <memory>
#include <string_view>

#include "polyrun/core/unicode.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun {
namespace {

constexpr std::size_t longest_quoted_line = 200;

/// A frontend outside the project may give any span at all.
Span edited_span(const Source& source, const Edit& edit) {
  const std::uint32_t begin = std::min(edit.span.begin, source.size());
  return {begin, std::clamp(edit.span.end, begin, source.size())};
}

Span whole_lines(const Source& source, Span span) {
  return {source.line_span(source.position(span.begin).line).begin,
          source.line_span(source.position(span.end).line).end};
}

std::string apply_within(const Source& source, Span part, const Edit& edit) {
  const Span span = edited_span(source, edit);
  std::string text(source.text({part.begin, span.begin}));
  return text.append(edit.replacement).append(source.text({span.end, part.end}));
}

/// The part of `after` that is left when the words it shares with `before` at each end are cut off.
Span differing_words(std::string_view before, std::string_view after) {
  std::size_t begin = 0;
  for (std::size_t at = 0; at < std::min(before.size(), after.size()) && before[at] == after[at];) {
    if (after[at++] == ' ') begin = at;
  }
  std::size_t end = after.size();
  for (std::size_t back = 1; begin + back <= std::min(before.size(), after.size()); ++back) {
    if (before[before.size() - back] != after[after.size() - back]) break;
    if (after[after.size() - back] == ' ') end = after.size() - back;
  }
  return {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
}

}  // namespace

std::string apply_edit(const Source& source, const Edit& edit) {
  return apply_within(source, {0, source.size()}, edit);
}

CorrectedLines corrected_lines(const Source& source, const Edit& edit) {
  const Span span = edited_span(source, edit);
  const Span lines = whole_lines(source, span);
  const std::uint32_t begin = span.begin - lines.begin;
  const Span changed = differing_words(source.text(span), edit.replacement);
  return {std::make_shared<const Source>(source.name(),
                                         unicode::repaired(apply_within(source, lines, edit))),
          source.position(span.begin).line,
          {begin + changed.begin, begin + changed.end}};
}

std::string corrected_line(const Source& source, const Edit& edit) {
  const Span lines = whole_lines(source, edited_span(source, edit));
  if (lines.end - lines.begin > longest_quoted_line) return {};
  std::string text = apply_within(source, lines, edit);
  std::replace(text.begin(), text.end(), '\t', ' ');
  std::string_view line = unicode::trim_end(text);
  line.remove_prefix(std::min(line.find_first_not_of(' '), line.size()));
  if (line.size() > longest_quoted_line || line.find('\n') != std::string_view::npos) return {};
  return escaped(line);
}

}  // namespace polyrun
