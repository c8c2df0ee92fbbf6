// The style: no indentation, one space between words, at most one blank line in a row. Text and an
// exec's code stay as they are, since a program can print both.
#include <algorithm>

#include "tools.hpp"

namespace polyrun::tyler {
namespace {

void append_command(std::string& text, const Source& source, const Program& program, CommandId id) {
  const Command& command = program.commands()[id];
  if (command.op != Op::Call) text += program.text(command).front();
  for (const Word& word : program.words(command)) {
    if (command.op != Op::Call) text += ' ';
    text += word.text();
  }
  Span rest;
  if (command.op == Op::Exec) rest = program.commands()[id + 1].span;
  if (command.op == Op::Call || command.op == Op::Walk) rest = program.ignored_words(command);
  if (rest.begin != rest.end) text.append(" ").append(source.text(rest));
  text += '\n';
}

}  // namespace

std::string format_program(const Source& source, const Program& program) {
  std::uint32_t done = source.code_begin();
  if (done > 0 && source.text()[done - 1] == '\n') --done;
  std::string text(source.text({0, done}));
  if (done > 0) text += '\n';
  for (const Line& line : program.lines()) {
    const Command& command = program.commands()[line.command];
    const std::string_view gap = source.text({done, command.span.begin});
    const bool follows_blank_line = std::count(gap.begin(), gap.end(), '\n') > 1;
    // At the very start of a file, `#!` would turn a call into a line that is skipped.
    if (text.empty() ? program.text(command).starts_with("#!") : follows_blank_line) text += '\n';
    append_command(text, source, program, line.command);
    done = command.span.end;
  }
  return text;
}

}  // namespace polyrun::tyler
