#include "polyrun/turl-common/layout.hpp"

#include <algorithm>

#include "polyrun/core/unicode.hpp"

namespace polyrun::turl {
namespace {

/// Deeper lines stay at this level, which keeps the result in proportion to the source.
constexpr std::size_t deepest_indent = 32;

class Page {
 public:
  explicit Page(const Source& source)
      : source_(source),
        previous_end_(source.code_begin()),
        text_(source.text({0, previous_end_})) {}

  void add_comment(Span comment, std::uint32_t indent) {
    move_to(comment, indent, "  ");
    text_ += unicode::trim_end(source_.text(comment));
  }

  void add_command(const Scanner& scanner, const Indent& indent) {
    move_to(scanner.command_span(), indent.command, "; ");
    if (indent.stays_as_typed) {
      text_ += source_.text(scanner.command_span());
      return;
    }
    for (const Word& word : scanner.words()) {
      text_ += source_.text(word.span);
      text_ += word.quotes == Word::Quotes::LeftOpen ? "\" " : " ";
    }
    text_.pop_back();
  }

  std::string finish() && {
    if (!text_.empty()) text_ += '\n';
    return std::move(text_);
  }

 private:
  void move_to(Span item, std::uint32_t indent, std::string_view on_same_line) {
    const std::string_view gap = source_.text({previous_end_, item.begin});
    const std::size_t breaks = std::count(gap.begin(), gap.end(), '\n');
    previous_end_ = item.end;
    if (!text_.empty() && breaks == 0) {
      text_ += on_same_line;
      return;
    }
    if (!text_.empty()) text_.append(std::min<std::size_t>(breaks, 2), '\n');
    text_.append(2 * std::min<std::size_t>(indent, deepest_indent), ' ');
  }

  const Source& source_;
  std::uint32_t previous_end_;
  std::string text_;
};

}  // namespace

std::string lay_out(const Source& source, WordRules rules,
                    const std::function<Indent()>& next_indent) {
  Page page(source);
  Scanner scanner(source, rules);
  while (scanner.next_command()) {
    const Indent indent = next_indent();
    for (const Span comment : scanner.comments_before()) {
      page.add_comment(comment, indent.comments_before);
    }
    page.add_command(scanner, indent);
  }
  for (const Span comment : scanner.comments_before()) page.add_comment(comment, 0);
  return std::move(page).finish();
}

}  // namespace polyrun::turl
