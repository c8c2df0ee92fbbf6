#include "snippet.hpp"

#include <algorithm>

#include "polyrun/core/unicode.hpp"
#include "polyrun/core/wording.hpp"
#include "utf8.hpp"

namespace polyrun {
namespace {

constexpr std::size_t window_characters = 100;
constexpr std::size_t window_lead = 40;
constexpr std::size_t tab_stop = 4;

std::size_t characters_forward(std::string_view text, std::size_t offset, std::size_t count) {
  for (; count > 0 && offset < text.size(); --count) {
    offset += unicode::character_at(text, offset).size;
  }
  return offset;
}

std::size_t characters_back(std::string_view text, std::size_t offset, std::size_t count) {
  for (; count > 0 && offset > 0; --count) offset = unicode::character_start(text, offset - 1);
  return offset;
}

/// Returns the width of `shown` afterwards.
std::size_t append_shown(std::string& shown, std::string_view text) {
  while (true) {
    const std::size_t tab = text.find('\t');
    shown += escaped(text.substr(0, tab));
    const std::size_t width = unicode::display_width(shown);
    if (tab == std::string_view::npos) return width;
    shown.append(tab_stop - width % tab_stop, ' ');
    text.remove_prefix(tab + 1);
  }
}

}  // namespace

Snippet snippet_at(const Location& location) {
  const Source& source = *location.source;
  const Span whole = source.line_span(source.position(location.span.begin).line);
  const std::string_view line = source.text(whole);
  const auto in_line = [&](std::uint32_t offset) {
    return unicode::character_start(line, std::clamp(offset, whole.begin, whole.end) - whole.begin);
  };

  const std::size_t begin = in_line(location.span.begin);
  const bool fits = characters_forward(line, 0, window_characters) == line.size();
  const std::size_t first = fits ? 0 : characters_back(line, begin, window_lead);
  const std::size_t last = characters_forward(line, first, window_characters);
  const std::size_t end = std::clamp(in_line(location.span.end), begin, last);

  Snippet snippet{.text = first > 0 ? "..." : ""};
  snippet.indent = append_shown(snippet.text, line.substr(first, begin - first));
  snippet.width = append_shown(snippet.text, line.substr(begin, end - begin)) - snippet.indent;
  append_shown(snippet.text, line.substr(end, last - end));
  if (last < line.size()) snippet.text += "...";
  return snippet;
}

}  // namespace polyrun
