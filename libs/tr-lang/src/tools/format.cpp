// The one style: the author's lines, indented two spaces a level, with single spaces between words
// and at most one blank line in a row. Only white space changes, so meaning cannot. A line with
// a slip keeps its spacing, as `x = = 5` would hide what `x == 5` was meant to be.
#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "polyrun/core/unicode.hpp"
#include "syntax/lexer.hpp"
#include "syntax/parser.hpp"
#include "tools/review.hpp"
#include "tools/tools.hpp"

namespace polyrun::tr_lang {
namespace {

constexpr bool opens_level(Lex kind) {
  return kind == Lex::If || kind == Lex::Loop || kind == Lex::Function || kind == Lex::Block ||
         kind == Lex::Open;
}
constexpr bool closes_level(Lex kind) {
  return kind == Lex::End || kind == Lex::Close;
}

class Formatter {
 public:
  Formatter(const Source& source, std::vector<Span> kept)
      : source_(source), kept_(std::move(kept)) {}

  std::string format() && {
    out_.reserve(source_.size());
    Lexer lexer(source_);
    for (Lexeme next = lexer.next(); next.kind != Lex::EndOfFile; next = lexer.next()) {
      if (closes_level(next.kind)) --depth_;
      separate_from(next);
      const std::string_view text = source_.text(next.span);
      out_ += next.kind == Lex::Comment ? unicode::trim_end(text) : text;
      if (opens_level(next.kind)) ++depth_;
      after_import_path_ = last_.kind == Lex::Import && next.kind == Lex::Text;
      last_ = next;
    }
    if (!out_.empty()) out_ += '\n';
    return std::move(out_);
  }

 private:
  /// Deeper code is indented no further, which keeps the output in proportion to the input.
  static constexpr int deepest_indent = 16;

  void separate_from(Lexeme next) {
    if (out_.empty()) return;
    const std::string_view gap = source_.text({last_.span.end, next.span.begin});
    const auto breaks = std::count(gap.begin(), gap.end(), '\n');
    while (next_kept_ < kept_.size() && kept_[next_kept_].end <= next.span.begin) ++next_kept_;
    if (next_kept_ < kept_.size() && kept_[next_kept_].begin < next.span.begin) {
      out_ += gap;
    } else if (breaks > 0) {
      const bool continues_block = next.kind == Lex::Else || next.kind == Lex::While;
      out_.append(breaks > 1 ? 2 : 1, '\n');
      out_.append(2 * static_cast<std::size_t>(
                          std::min(depth_ - (continues_block ? 1 : 0), deepest_indent)),
                  ' ');
    } else if (next.kind == Lex::Comment) {
      out_ += source_.text()[next.span.begin] == '#' ? "  " : " ";
    } else if (!touches(next, gap.empty())) {
      out_ += ' ';
    }
  }

  bool touches(Lexeme next, bool touched) const {
    if (last_.kind == Lex::Comment) return false;
    if (last_.kind == Lex::Open || last_.kind == Lex::At) return true;
    // `:` and a name that starts with a dot would read as `:.`.
    if (last_.kind == Lex::Colon) return source_.text()[next.span.begin] != '.';
    if (last_.kind == Lex::Not && starts_operand(next.kind)) return true;
    switch (next.kind) {
      case Lex::Close:
      case Lex::Comma: return true;
      case Lex::Colon:
      case Lex::At: return last_.kind == Lex::Close || starts_operand(last_.kind);
      case Lex::Star: return after_import_path_;
      // `(n - 1)f` is a call with its argument, and `(a + b) c` two values; the author knows which.
      case Lex::Name: return last_.kind == Lex::Close && touched;
      default: return false;
    }
  }

  const Source& source_;
  /// The stretches to leave as typed, in order.
  std::vector<Span> kept_;
  std::size_t next_kept_ = 0;
  std::string out_;
  Lexeme last_;
  bool after_import_path_ = false;
  int depth_ = 0;
};

}  // namespace

std::optional<std::string> format_source(const SourcePtr& source, const Frontend& frontend,
                                         Workspace& workspace) {
  Program tables;
  const std::vector<Fault> faults = parse_file(source, {}, tables).faults;
  for (const Fault& fault : faults) {
    workspace.report(frontend, describe(fault, source, workspace.locale(frontend)));
  }
  if (!faults.empty()) return std::nullopt;
  return Formatter(*source, Reviewer(frontend, workspace).review(source).slip_lines).format();
}

}  // namespace polyrun::tr_lang
