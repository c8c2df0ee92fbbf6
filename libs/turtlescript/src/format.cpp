// The style: one `type@name = value;` a line with the type in lower case, and at most one blank
// line in a row. Comments are kept as written, and one that follows a statement stays on its line.
#include <algorithm>

#include "parser.hpp"
#include "polyrun/core/unicode.hpp"
#include "tools.hpp"

namespace polyrun::turtlescript {

std::string format_source(const Source& source) {
  std::string text(unicode::trim_end(source.text({0, source.code_begin()})));
  auto done = static_cast<std::uint32_t>(text.size());
  Parser parser(source.text(), source.code_begin());
  for (Statement statement; parser.next(statement); done = statement.span.end) {
    const std::string_view gap = source.text({done, statement.span.begin});
    const auto line_breaks = std::count(gap.begin(), gap.end(), '\n');
    const std::string_view written = source.text(statement.span);
    if (text.empty()) {
      // At the very start of a file, `#!` would end the comment at its line's end.
      if (written.starts_with("#!")) text += '\n';
    } else if (line_breaks == 0 && statement.kind == Statement::Kind::Comment) {
      text += ' ';
    } else {
      text += line_breaks > 1 ? "\n\n" : "\n";
    }

    if (statement.type) {
      text.append(type_keyword(*statement.type)).append("@").append(source.text(statement.name));
      text.append(" = ").append(source.text(statement.value)).append(";");
    } else {
      text += unicode::trim_end(written);
    }
  }
  if (!text.empty()) text += '\n';
  return text;
}

}  // namespace polyrun::turtlescript
