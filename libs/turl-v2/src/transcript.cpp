#include "transcript.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "parser.hpp"

namespace polyrun::turl_v2 {
namespace {

std::uint32_t count_lines(const Syntax& syntax) {
  return static_cast<std::uint32_t>(
      std::count_if(syntax.commands.begin(), syntax.commands.end(),
                    [](const Command& command) { return command.starts_line(); }));
}

}  // namespace

Syntax Transcript::add(Syntax entry) {
  if (!entry.problems.empty()) return entry;
  std::set<std::string, std::less<>> marks;
  for (const Command& command : entry.commands) {
    if (command.kind != CommandKind::Mark) continue;
    const std::string_view mark = entry.text_of(entry.operands_of(command).front());
    if (marks_.contains(mark)) *this = {};
    marks.emplace(mark);
  }
  const std::uint32_t first_line = line_count_;
  const bool needs_transcript = jumps_back(entry);
  text_.append(entry.source->text());
  if (!text_.ends_with('\n')) text_ += '\n';
  line_count_ += count_lines(entry);
  marks_.merge(marks);
  if (!needs_transcript) return entry;

  Syntax whole = parse(std::make_shared<const Source>(entry.source->name(), text_), entry.locale);
  whole.first_line = first_line;
  return whole;
}

bool Transcript::jumps_back(const Syntax& entry) const {
  // Where an entry has several lines, `goto line` counts from its first.
  const bool is_one_line = count_lines(entry) == 1;
  return std::any_of(entry.commands.begin(), entry.commands.end(), [&](const Command& command) {
    if (command.kind == CommandKind::GotoMark) {
      return marks_.contains(entry.text_of(entry.operands_of(command).front()));
    }
    return command.kind == CommandKind::GotoOffset ||
           (command.kind == CommandKind::GotoLine && is_one_line);
  });
}

}  // namespace polyrun::turl_v2
