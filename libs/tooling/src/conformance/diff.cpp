#include "conformance/diff.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "conformance/messages.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::tooling {
namespace {

constexpr std::size_t context_lines = 2;
constexpr std::size_t most_lines_shown = 40;
/// Only so many lines are aligned, which keeps a diff of any size quick.
constexpr std::size_t most_lines_compared = 500;
constexpr std::size_t most_bytes_a_line = 200;

/// Each with its line break.
using Lines = std::vector<std::string_view>;

Lines first_lines(std::string_view text, std::size_t count) {
  Lines lines;
  while (!text.empty() && lines.size() < count) {
    lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
    text.remove_prefix(lines.back().size());
  }
  return lines;
}

std::size_t character_boundary(std::string_view text, std::size_t offset) {
  while (offset > 0 && offset < text.size() && (text[offset] & 0xC0) == 0x80) --offset;
  return offset;
}

/// Of a long line, shows the part around `focus`.
void append_line(std::string& text, char mark, std::string_view line, Locale locale,
                 std::size_t focus = 0) {
  const bool has_break = line.ends_with('\n');
  if (has_break) line.remove_suffix(1);
  const bool starts_late = line.size() > most_bytes_a_line && focus > most_bytes_a_line / 2;
  const std::size_t begin =
      starts_late ? character_boundary(line, std::min(focus, line.size()) - most_bytes_a_line / 2)
                  : 0;
  const std::size_t end =
      character_boundary(line, std::min(line.size(), begin + most_bytes_a_line));

  text.append(1, mark)
      .append(begin > 0 ? "..." : "")
      .append(escaped(line.substr(begin, end - begin)));
  if (end < line.size()) {
    text += "...";
  } else if (mark != ' ' && line.ends_with(' ')) {
    text += '$';  // or the space could not be seen
  }
  text += '\n';
  if (!has_break && mark != ' ') text += test_messages::diff_no_line_end(locale);
}

struct DiffLine {
  char mark;
  std::string_view line;
};

/// Keeps the longest common subsequence.
std::vector<DiffLine> align(const Lines& before, const Lines& after) {
  std::vector common(before.size() + 1, std::vector<int>(after.size() + 1));
  for (std::size_t i = before.size(); i-- > 0;) {
    for (std::size_t j = after.size(); j-- > 0;) {
      common[i][j] = before[i] == after[j] ? common[i + 1][j + 1] + 1
                                           : std::max(common[i + 1][j], common[i][j + 1]);
    }
  }
  std::vector<DiffLine> edits;
  for (std::size_t i = 0, j = 0; i < before.size() || j < after.size();) {
    if (i < before.size() && j < after.size() && before[i] == after[j]) {
      edits.push_back({' ', before[i++]});
      ++j;
    } else if (j == after.size() || (i < before.size() && common[i + 1][j] >= common[i][j + 1])) {
      edits.push_back({'-', before[i++]});
    } else {
      edits.push_back({'+', after[j++]});
    }
  }
  return edits;
}

/// Once the texts have come together again, what differs at the end of the part that was compared
/// may only be where that part stops.
void drop_ragged_end(std::vector<DiffLine>& edits) {
  const auto is_common = [](const DiffLine& edit) { return edit.mark == ' '; };
  const auto end = std::find_if(edits.rbegin(), edits.rend(), is_common).base();
  if (!std::all_of(edits.begin(), end, is_common)) edits.erase(end, edits.end());
}

bool is_near_change(const std::vector<DiffLine>& edits, std::size_t index) {
  const std::size_t end = std::min(edits.size(), index + context_lines + 1);
  for (std::size_t near = index - std::min(index, context_lines); near < end; ++near) {
    if (edits[near].mark != ' ') return true;
  }
  return false;
}

std::size_t start_of_line(std::string_view text, std::size_t offset) {
  return offset == 0 ? 0 : text.rfind('\n', offset - 1) + 1;
}

}  // namespace

std::string diff(std::string_view expected, std::string_view actual, Locale locale) {
  const auto same = static_cast<std::size_t>(
      std::mismatch(expected.begin(), expected.end(), actual.begin(), actual.end()).first -
      expected.begin());
  std::size_t begin = start_of_line(expected, same);
  const std::size_t focus = same - begin;
  for (std::size_t count = 0; count < context_lines && begin > 0; ++count) {
    begin = start_of_line(expected, begin - 1);
  }
  const Lines before = first_lines(expected.substr(begin), most_lines_compared);
  const Lines after = first_lines(actual.substr(begin), most_lines_compared);
  std::vector<DiffLine> edits = align(before, after);
  if (std::max(before.size(), after.size()) == most_lines_compared) drop_ragged_end(edits);

  std::string text;
  auto line = std::count(expected.begin(), expected.begin() + begin, '\n') + 1;
  // Each side has its own share, so that a long run of one cannot crowd out the other.
  std::array<std::size_t, 2> shown{};
  bool follows_gap = true;
  bool was_cut = false;
  for (std::size_t index = 0; index < edits.size(); line += edits[index++].mark != '+') {
    const DiffLine& edit = edits[index];
    std::size_t& count = shown[edit.mark == '+'];
    const bool is_wanted = is_near_change(edits, index);
    was_cut = was_cut || (is_wanted && count == most_lines_shown / 2);
    if (!is_wanted || count == most_lines_shown / 2) {
      follows_gap = true;
      continue;
    }
    if (follows_gap) text += test_messages::diff_place(locale, {std::to_string(line)});
    follows_gap = false;
    append_line(text, edit.mark, edit.line, locale, edit.mark == ' ' ? 0 : focus);
    ++count;
  }
  return was_cut ? text.append(test_messages::diff_cut(locale)) : text;
}

std::string quote_lines(std::string_view text, Locale locale) {
  constexpr std::size_t most_lines_quoted = 10;
  const Lines lines = first_lines(text, most_lines_quoted + 1);
  std::string quoted;
  for (std::size_t index = 0; index < lines.size(); ++index) {
    if (index == most_lines_quoted) return quoted.append(test_messages::diff_cut(locale));
    append_line(quoted, ' ', lines[index], locale);
  }
  return quoted;
}

std::string without_trailing_space(std::string_view text) {
  std::string trimmed;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    const bool has_break = line.size() < text.size();
    text.remove_prefix(line.size() + (has_break ? 1 : 0));
    const std::string_view kept = line.substr(0, line.find_last_not_of(" \t\r") + 1);
    if (has_break || !kept.empty()) trimmed.append(kept) += '\n';
  }
  return trimmed;
}

}  // namespace polyrun::tooling
