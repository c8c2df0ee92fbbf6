#include "syntax/missing_end.hpp"

#include <algorithm>
#include <string>

#include "syntax/lexer.hpp"

namespace polyrun::tr_lang {
namespace {

struct IndentedBlock {
  Span opener;
  std::size_t indent;
  /// The last keyword of its heading or its `yoksa`: a body starts after that.
  Span heading_end;
};

std::string_view indentation(const Source& source, std::uint32_t line) {
  const std::string_view text = source.text(source.line_span(line));
  return text.substr(0, text.find_first_not_of(" \t"));
}

/// A block with no body yet gives no sign of where it ends: the file may just not be indented.
bool has_body(const IndentedBlock& block, Lexeme last) {
  return last.span != block.heading_end;
}

std::vector<Fault> blocks_ended_by_indentation(const Source& source) {
  std::vector<Fault> ended;
  std::vector<IndentedBlock> open;
  Lexer lexer(source);
  Lexeme last;
  std::uint32_t line = 0;
  std::size_t indent = 0;
  for (Lexeme next = lexer.next_code();; last = next, next = lexer.next_code()) {
    const bool at_end = next.kind == Lex::EndOfFile;
    const bool continues =
        next.kind == Lex::End || next.kind == Lex::Else || next.kind == Lex::While;
    if (at_end || next.span.begin > source.line_span(line).end || line == 0) {
      line = source.position(next.span.begin).line;
      indent = at_end ? 0 : indentation(source, line).size();
      while (!open.empty() && indent + (continues ? 1 : 0) <= open.back().indent) {
        if (!has_body(open.back(), last)) return {};
        ended.push_back({FaultKind::MissingEnd, open.back().opener, last.span});
        open.pop_back();
      }
    }
    if (at_end) return ended;

    const bool names_block = last.kind == Lex::Function || last.kind == Lex::Block ||
                             last.kind == Lex::Arrow || next.kind == Lex::Arrow;
    if (next.kind == Lex::If || next.kind == Lex::Loop || next.kind == Lex::Function ||
        next.kind == Lex::Block) {
      open.push_back({next.span, indent, next.span});
    } else if (open.empty()) {
      continue;
    } else if (next.kind == Lex::End) {
      open.pop_back();
    } else if (continues || (names_block && open.back().heading_end == last.span)) {
      open.back().heading_end = next.span;
    }
  }
}

}  // namespace

void place_missing_ends(const Source& source, std::vector<Fault>& faults) {
  const auto unclosed = std::count_if(faults.begin(), faults.end(), [](const Fault& fault) {
    return fault.kind == FaultKind::UnclosedBlock;
  });
  if (unclosed == 0) return;
  const std::vector<Fault> ended = blocks_ended_by_indentation(source);
  if (std::ssize(ended) != unclosed) return;
  // A `yoksa` that met the wrong block is part of the same fault.
  std::erase_if(faults, [](const Fault& fault) {
    return fault.kind == FaultKind::UnclosedBlock || fault.kind == FaultKind::SecondElse ||
           fault.kind == FaultKind::StrayElse;
  });
  faults.insert(faults.end(), ended.begin(), ended.end());
}

Edit missing_end(const Source& source, Span opener, Span last) {
  const std::uint32_t first_line = source.position(opener.begin).line;
  const std::uint32_t last_line = source.position(last.end).line;
  if (first_line == last_line) return {{last.end, last.end}, " son"};
  // After a comment to the end of the line, but not inside one that goes on.
  const Lexeme next = Lexer(source, last.end).next();
  const bool is_remark =
      next.kind == Lex::Comment && source.position(next.span.end).line == last_line;
  const std::uint32_t end = is_remark ? next.span.end : last.end;
  return {{end, end}, '\n' + std::string(indentation(source, first_line)) + "son"};
}

}  // namespace polyrun::tr_lang
