#include "slips/pieces.hpp"

#include <algorithm>
#include <string_view>

#include "polyrun/core/foreign_words.hpp"
#include "syntax/keywords.hpp"

namespace polyrun::tr_lang {
namespace {

/// A longer sign stands before any that it starts with.
constexpr std::string_view foreign_signs[] = {"&&", "||", "&", "|", ";", "{", "}", "[", "]",
                                              "^",  ".",  "≤", "≥", "≠", "×", "÷", "→", "−"};

/// How far a `/*` is searched for its `*/`, which keeps a file full of them linear.
constexpr std::size_t longest_block_comment = 4000;

std::uint32_t foreign_sign_size(std::string_view text) {
  for (const std::string_view sign : foreign_signs) {
    if (text.starts_with(sign)) return static_cast<std::uint32_t>(sign.size());
  }
  return 0;
}

class PieceReader {
 public:
  PieceReader(const Source& source, const Vocabulary& vocabulary, std::vector<Piece>& pieces)
      : source_(source), vocabulary_(vocabulary), pieces_(pieces) {}

  std::optional<ForeignComment> read(std::uint32_t offset) {
    pieces_.clear();
    Lexer lexer(source_, offset);
    for (Lexeme lexeme = lexer.next();; lexeme = lexer.next()) {
      if (lexeme.kind == Lex::EndOfFile || lexeme.kind == Lex::Comment) return std::nullopt;
      if (!pieces_.empty() && breaks_line(pieces_.back().span.end, lexeme.span.begin)) {
        return std::nullopt;
      }
      if (lexeme.kind == Lex::Slash || lexeme.kind == Lex::Decrement) {
        if (auto comment = comment_at(lexeme.span.begin)) return comment;
      }
      if (lexeme.kind == Lex::Name) {
        add_name(lexeme.span);
      } else {
        pieces_.push_back({lexeme.kind, lexeme.span});
      }
    }
  }

 private:
  bool breaks_line(std::uint32_t begin, std::uint32_t end) const {
    return source_.text({begin, end}).find('\n') != std::string_view::npos;
  }

  void add_name(Span span) {
    const std::string_view name = source_.text(span);
    const NameUse use = vocabulary_[name];
    // `7 -> x;` does bind `x;`, but a program that means it also reads it.
    const bool is_meant = use.role != Role::Unbound && (use.is_mentioned || !name.ends_with(';'));
    if (is_meant || foreign_meaning(name)) return pieces_.push_back({Lex::Name, span, false, use});

    std::uint32_t word_begin = span.begin;
    for (std::uint32_t at = span.begin; at < span.end;) {
      const std::uint32_t size = foreign_sign_size(source_.text({at, span.end}));
      if (size == 0) {
        ++at;
        continue;
      }
      add_word({word_begin, at});
      pieces_.push_back({Lex::Name, {at, at + size}, true});
      word_begin = at += size;
    }
    add_word({word_begin, span.end});
  }

  void add_word(Span span) {
    const std::string_view word = source_.text(span);
    if (word.empty()) return;
    const bool is_number = word.find_first_not_of("0123456789") == std::string_view::npos;
    const bool is_member =
        !pieces_.empty() && (pieces_.back().kind == Lex::Colon || pieces_.back().kind == Lex::At);
    const Lex kind = is_number ? Lex::Number : is_member ? Lex::Name : keyword_or_name(word);
    pieces_.push_back({kind, span, false, vocabulary_[word]});
  }

  /// True where the line so far leaves no value for an operator to work on.
  bool is_between_statements() const {
    if (pieces_.empty()) return true;
    const Piece& last = pieces_.back();
    const Lex before = pieces_.size() > 1 ? pieces_[pieces_.size() - 2].kind : Lex::EndOfFile;
    return is_releasing(last.kind) || last.is_foreign_sign || before == Lex::Arrow ||
           before == Lex::Function || before == Lex::Block;
  }

  /// The word at `offset` or after blanks there. Strings and comments may be long, so none is read.
  Lexeme word_after(std::uint32_t offset) const {
    const std::size_t begin = source_.text().find_first_not_of(" \t", offset);
    const bool is_word =
        begin != std::string_view::npos &&
        std::string_view("\n\"'-#").find(source_.text()[begin]) == std::string_view::npos;
    return is_word ? Lexer(source_, offset).next() : Lexeme();
  }

  bool prose_follows(std::uint32_t offset) const {
    const Lexeme next = word_after(offset);
    return next.kind == Lex::Name && vocabulary_[source_.text(next.span)].role == Role::Unbound;
  }

  std::optional<ForeignComment> comment_at(std::uint32_t begin) const {
    const std::string_view rest = source_.text().substr(begin);
    const Span marker = {begin, begin + 2};
    const auto comment = [&](std::size_t size, std::string corrected) {
      return ForeignComment{
          marker, {begin, begin + static_cast<std::uint32_t>(size)}, std::move(corrected)};
    };
    if (rest.starts_with("/*") && (is_between_statements() || prose_follows(marker.end))) {
      const std::size_t close = rest.substr(0, longest_block_comment).find("*/", 2);
      if (close == std::string_view::npos) return std::nullopt;
      return comment(close + 2, "-*" + std::string(rest.substr(2, close - 2)) + "*-");
    }
    const bool is_line_comment =
        rest.starts_with("//")
            ? (is_between_statements() && !operates(marker.end)) || prose_follows(marker.end)
            : rest.starts_with("-- ") && is_between_statements() && prose_follows(marker.end);
    if (!is_line_comment) return std::nullopt;
    const std::size_t size = std::min(rest.find('\n'), rest.size());
    return comment(size, '#' + std::string(rest.substr(2, size - 2)));
  }

  /// `// ver` may really be two divisions of a function's arguments.
  bool operates(std::uint32_t offset) const {
    const Lexeme next = word_after(offset);
    return is_releasing(next.kind) && next.kind < Lex::If && !prose_follows(next.span.end);
  }

  const Source& source_;
  const Vocabulary& vocabulary_;
  std::vector<Piece>& pieces_;
};

}  // namespace

std::optional<ForeignComment> read_pieces(const Source& source, std::uint32_t offset,
                                          const Vocabulary& vocabulary,
                                          std::vector<Piece>& pieces) {
  return PieceReader(source, vocabulary, pieces).read(offset);
}

}  // namespace polyrun::tr_lang
