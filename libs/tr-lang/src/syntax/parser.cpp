#include "syntax/parser.hpp"

#include <algorithm>
#include <utility>

#include "polyrun/core/number_text.hpp"
#include "polyrun/core/stop.hpp"
#include "polyrun/core/unicode.hpp"
#include "syntax/keywords.hpp"
#include "syntax/lexer.hpp"
#include "syntax/missing_end.hpp"
#include "syntax/precedence.hpp"
#include "syntax/word_for.hpp"

namespace polyrun::tr_lang {
namespace {

class Parser {
 public:
  Parser(const SourcePtr& source, ParseMode mode, Program& program)
      : source_(source),
        mode_(mode),
        program_(program),
        source_index_(static_cast<std::uint32_t>(program.sources.size())),
        lexer_(*source),
        next_(lexer_.next_code()),
        open_functions_(mode.inside_function ? 1 : 0) {
    program.sources.push_back(source);
  }

  ParsedFile parse() && {
    while (next_.kind != Lex::EndOfFile) {
      const Lex previous = last_.kind;
      const Lexeme lexeme = advance();
      if (is_operator(lexeme.kind)) {
        parse_operator(lexeme, previous);
      } else if (is_releasing(lexeme.kind)) {
        release_all(lexeme);
        parse_statement(lexeme);
      } else {
        parse_immediate(lexeme);
      }
    }
    finish();
    return std::move(file_);
  }

 private:
  /// An `ise`, loop, function or block that awaits its `son`.
  struct OpenBlock {
    /// If turns into Else, and Loop into While.
    WordKind state;
    std::uint32_t name;
    Span span;
  };

  Lexeme advance() { return last_ = std::exchange(next_, lexer_.next_code()); }

  bool accept(Lex kind) {
    if (next_.kind != kind) return false;
    advance();
    return true;
  }

  Word make_word(WordKind kind, Span span, std::uint32_t operand = 0) const {
    return {kind, source_index_ & 0xFFFFFFU, operand, span};
  }
  void emit(WordKind kind, Span span, std::uint32_t operand = 0) {
    file_.words.push_back(make_word(kind, span, operand));
  }

  void note(const Fault& fault) { file_.faults.push_back(fault); }
  /// A fault that more text could mend if it is met at the end of the file.
  void note_missing(const Fault& fault) {
    note(fault);
    if (next_.kind == Lex::EndOfFile) ++mendable_faults_;
  }

  void note_nesting(Span span) {
    const auto depth = static_cast<std::uint32_t>(blocks_.size()) + open_parentheses_;
    if (depth > Limits::max_nesting) throw Stop(StopCause::Nesting, {source_, span});
    file_.deepest_nesting = std::max(file_.deepest_nesting, depth);
  }

  std::string_view spelt(Span span) { return composed(source_->text(span), buffer_); }
  std::uint32_t intern(Span span) { return program_.names.intern(spelt(span)); }

  // Words that run at once.

  void parse_immediate(Lexeme lexeme) {
    const Span span = lexeme.span;
    switch (lexeme.kind) {
      case Lex::Name: return emit(WordKind::Name, span, intern(span));
      case Lex::Number: return parse_number(span);
      case Lex::Text: return parse_text(span);
      case Lex::Colon: return parse_member(span);
      case Lex::At: return parse_conversion(span);
      case Lex::Comma: return release_to_parenthesis();
      case Lex::Open:
        waiting_.push_back(lexeme);
        ++open_parentheses_;
        return note_nesting(span);
      case Lex::Close: return close_parenthesis(span);
      case Lex::UnclosedComment:
        return note_missing({FaultKind::UnclosedComment, {span.begin, span.begin + 2}});
      case Lex::BadNumber:
      case Lex::UnclosedText:
      case Lex::CurlyText:
        note_malformed(lexeme);
        return emit(WordKind::Name, span, program_.names.intern(""));
      default: return emit(word_for(lexeme.kind), span);
    }
  }

  void note_malformed(Lexeme lexeme) {
    const Span span = lexeme.span;
    if (lexeme.kind == Lex::BadNumber) return note({FaultKind::SecondDot, span});
    if (lexeme.kind == Lex::CurlyText) {
      const auto size = unicode::character_at(source_->text(), span.begin).size;
      return note(
          {FaultKind::CurlyStart, {span.begin, span.begin + static_cast<std::uint32_t>(size)}});
    }
    const Fault fault = blame_unclosed_text(*source_, span, first_long_text_);
    fault.kind == FaultKind::CurlyEnd ? note(fault) : note_missing(fault);
  }

  void parse_number(Span span) {
    std::string_view digits = source_->text(span);
    if (digits.ends_with('.')) digits.remove_suffix(1);
    emit(WordKind::Number, span, static_cast<std::uint32_t>(program_.numbers.size()));
    program_.numbers.push_back(parse_float(digits).value());
  }

  void parse_text(Span span) {
    const std::string_view quoted = source_->text(span);
    emit(WordKind::Text, span, program_.texts.intern(text_value(quoted)));
    const std::size_t line_end = quoted.find('\n');
    if (line_end == std::string_view::npos) return;
    if (first_long_text_ == Span{}) first_long_text_ = span;
    if (mode_.warnings && looks_left_open(span, quoted.substr(0, line_end))) {
      note({FaultKind::OpenQuote, {span.begin, span.begin + 1}});
    }
  }

  /// When a quote is missing, the next one to open a string closes this one instead.
  bool looks_left_open(Span span, std::string_view first_line) const {
    const bool touches_word =
        next_.span.begin == span.end && (next_.kind == Lex::Name || next_.kind == Lex::Number);
    const bool is_used =
        next_.kind == Lex::Print || next_.kind == Lex::Arrow || is_operator(next_.kind);
    return touches_word || (first_line.ends_with(" de") && !is_used);
  }

  bool next_is_lettered_keyword() const {
    if (!is_keyword(next_.kind)) return false;
    const auto first = static_cast<unsigned char>(source_->text()[next_.span.begin]);
    return first >= 'a';
  }

  void parse_member(Span colon) {
    if (!accept(Lex::Name)) return note_missing({FaultKind::NameExpected, colon});
    emit(WordKind::Member, {colon.begin, last_.span.end}, intern(last_.span));
  }

  void parse_conversion(Span at) {
    if (!accept(Lex::Name)) return note_missing({FaultKind::TypeExpected, at});
    emit(WordKind::Convert, {at.begin, last_.span.end},
         static_cast<std::uint32_t>(conversion_to(spelt(last_.span))));
  }

  // Operators, which wait.

  void parse_operator(Lexeme op, Lex previous) {
    const bool is_prefix = op.kind == Lex::Not && is_operator(previous) && operand_follows();
    if (!is_prefix) {
      if (mode_.warnings) note_compat_difference(op);
      while (operator_waits() && releases(op.kind, waiting_.back().kind, mode_.compat)) {
        release_one();
      }
    }
    waiting_.push_back(op);
  }

  /// Looks past any further `!`, once for each run of them.
  bool operand_follows() {
    if (after_nots_.span.begin < next_.span.begin) {
      Lexer ahead = lexer_;
      after_nots_ = next_;
      while (after_nots_.kind == Lex::Not) after_nots_ = ahead.next_code();
    }
    return starts_operand(after_nots_.kind);
  }

  void note_compat_difference(Lexeme op) {
    // Operators that both dialects release are about to go, so passing over them is paid for.
    for (auto it = waiting_.rbegin(); it != waiting_.rend() && it->kind != Lex::Open; ++it) {
      if (releases(op.kind, it->kind, true)) continue;
      if (compat_changes_meaning(it->kind, op.kind, next_.kind)) {
        note({FaultKind::CompatDiffers, op.span, it->span});
      }
      return;
    }
  }

  bool operator_waits() const { return !waiting_.empty() && waiting_.back().kind != Lex::Open; }

  void release_one() {
    emit(word_for(waiting_.back().kind), waiting_.back().span);
    waiting_.pop_back();
  }

  void release_to_parenthesis() {
    while (operator_waits()) release_one();
  }

  void close_parenthesis(Span span) {
    release_to_parenthesis();
    if (open_parentheses_ > 0) {
      waiting_.pop_back();
      --open_parentheses_;
    } else if (abandoned_parentheses_ > 0) {
      --abandoned_parentheses_;
    } else {
      note({FaultKind::StrayParenthesis, span});
    }
  }

  void release_all(Lexeme cause) {
    release_to_parenthesis();
    if (open_parentheses_ == 0) return;
    if (cause.kind == Lex::EndOfFile) {
      note_missing({FaultKind::UnclosedParenthesis, waiting_.back().span});
    } else {
      note({FaultKind::InsideParentheses, cause.span, waiting_.back().span});
    }
    abandoned_parentheses_ += open_parentheses_;
    while (open_parentheses_ > 0) close_parenthesis(cause.span);
    release_to_parenthesis();
  }

  // Releasing words.

  void parse_statement(Lexeme lexeme) {
    const Span span = lexeme.span;
    switch (lexeme.kind) {
      case Lex::Arrow: return emit(WordKind::Bind, span, expect_name());
      case Lex::Return:
        if (open_functions_ == 0) note({FaultKind::StrayReturn, span});
        return emit(open_functions_ > 0 ? WordKind::Return : WordKind::Drop, span);
      case Lex::If: return open_block(WordKind::If, span);
      case Lex::Else: return parse_else(span);
      case Lex::Loop: return open_block(WordKind::Loop, span);
      case Lex::While: return parse_while(span);
      case Lex::Function:
        ++open_functions_;
        return open_block(WordKind::Function, span, expect_name());
      case Lex::Block: return open_block(WordKind::Block, span, expect_name());
      case Lex::End: return parse_end(span);
      case Lex::Import: return parse_import(span);
      default: return emit(word_for(lexeme.kind), span);
    }
  }

  std::uint32_t expect_name() {
    if (accept(Lex::Name)) return intern(last_.span);
    const std::string_view gap = source_->text({last_.span.end, next_.span.begin});
    if (next_is_lettered_keyword() && gap.find('\n') == std::string_view::npos) {
      note({FaultKind::KeywordAsName, advance().span});
    } else {
      note_missing({FaultKind::NameExpected, last_.span});
    }
    return program_.names.intern("");
  }

  bool innermost_is(WordKind state) const {
    return !blocks_.empty() && blocks_.back().state == state;
  }

  void open_block(WordKind kind, Span span, std::uint32_t name = 0) {
    blocks_.push_back({kind, name, span});
    note_nesting(span);
    emit(kind, span, name);
  }

  void continue_block(WordKind kind, Span span) {
    blocks_.back().state = kind;
    emit(kind, span);
  }

  void close_block(Span span) {
    const OpenBlock block = blocks_.back();
    blocks_.pop_back();
    switch (block.state) {
      case WordKind::Function:
        --open_functions_;
        return emit(WordKind::EndFunction, span, block.name);
      case WordKind::Block: return emit(WordKind::EndBlock, span, block.name);
      case WordKind::Loop: emit(WordKind::While, span); [[fallthrough]];
      case WordKind::While: return emit(WordKind::EndLoop, span);
      default: return emit(WordKind::EndIf, span);
    }
  }

  void parse_else(Span span) {
    if (innermost_is(WordKind::If)) return continue_block(WordKind::Else, span);
    if (innermost_is(WordKind::Else))
      return note({FaultKind::SecondElse, span, blocks_.back().span});
    note({FaultKind::StrayElse, span});
  }

  void parse_while(Span span) {
    if (!innermost_is(WordKind::Loop)) {
      note({FaultKind::StrayWhile, span});
      open_block(WordKind::Loop, span);
    }
    continue_block(WordKind::While, span);
  }

  void parse_end(Span span) {
    if (blocks_.empty()) return note({FaultKind::StrayEnd, span});
    if (innermost_is(WordKind::Loop)) note({FaultKind::LoopWithoutWhile, blocks_.back().span});
    close_block(span);
  }

  void parse_import(Span keyword) {
    if (next_.kind == Lex::CurlyText || next_.kind == Lex::UnclosedText) {
      note_malformed(advance());
      accept(Lex::Star);
    } else if (!(accept(Lex::Text) ? parse_file_import() : accept(Lex::Open) && parse_use())) {
      note_missing({FaultKind::MalformedImport, keyword});
    }
  }

  bool parse_file_import() {
    ImportSite site{.path = text_value(source_->text(last_.span)),
                    .path_span = last_.span,
                    .position = static_cast<std::uint32_t>(file_.words.size()),
                    .nesting = static_cast<std::uint32_t>(blocks_.size()),
                    .inside_function = open_functions_ > 0};
    if (accept(Lex::Arrow)) {
      const Span arrow = last_.span;
      site.binding = make_word(WordKind::Bind, arrow, expect_name());
    } else if (!accept(Lex::Star)) {
      return false;
    }
    file_.imports.push_back(std::move(site));
    return true;
  }

  /// What follows `yükle (`.
  bool parse_use() {
    ++abandoned_parentheses_;
    if (!accept(Lex::Name)) return false;
    emit(WordKind::Name, last_.span, intern(last_.span));
    while (accept(Lex::Colon)) {
      const std::uint32_t begin = last_.span.begin;
      if (accept(Lex::Star)) {
        emit(WordKind::UseAll, {begin, last_.span.end});
      } else if (accept(Lex::Name)) {
        const WordKind kind = next_.kind == Lex::Colon ? WordKind::Member : WordKind::Use;
        emit(kind, {begin, last_.span.end}, intern(last_.span));
        if (kind == WordKind::Member) continue;
      } else {
        return false;
      }
      if (!accept(Lex::Close)) return false;
      --abandoned_parentheses_;
      return true;
    }
    return false;
  }

  void finish() {
    release_all(next_);
    // An unclosed string or comment may well have swallowed the `son`.
    const bool swallowed = last_.kind == Lex::UnclosedText || last_.kind == Lex::UnclosedComment;
    while (!blocks_.empty()) {
      if (!swallowed) note_missing({FaultKind::UnclosedBlock, blocks_.back().span});
      close_block(next_.span);
    }

    const bool only_mendable = mendable_faults_ > 0 && mendable_faults_ == file_.faults.size();
    file_.unfinished = !blame_mistyped_keywords(*source_, file_.faults) && only_mendable;
    place_missing_ends(*source_, file_.faults);
    std::stable_sort(file_.faults.begin(), file_.faults.end(),
                     [](const Fault& a, const Fault& b) { return a.span.begin < b.span.begin; });
  }

  const SourcePtr& source_;
  ParseMode mode_;
  Program& program_;
  std::uint32_t source_index_;
  ParsedFile file_;

  Lexer lexer_;
  Lexeme last_;
  Lexeme next_;
  Lexeme after_nots_;
  std::string buffer_;

  /// Operators and open parentheses.
  std::vector<Lexeme> waiting_;
  std::vector<OpenBlock> blocks_;
  std::uint32_t open_functions_;
  std::uint32_t open_parentheses_ = 0;
  /// Left open at a fault; their `)` is no second one.
  std::uint32_t abandoned_parentheses_ = 0;
  std::size_t mendable_faults_ = 0;
  Span first_long_text_;
};

}  // namespace

ParsedFile parse_file(const SourcePtr& source, ParseMode mode, Program& program) {
  return Parser(source, mode, program).parse();
}

}  // namespace polyrun::tr_lang
