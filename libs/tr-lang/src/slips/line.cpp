#include "slips/line.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "syntax/word_for.hpp"
#include "tools/stack_effect.hpp"

namespace polyrun::tr_lang {
namespace {

constexpr bool takes_name(Lex kind) {
  return kind == Lex::Arrow || kind == Lex::Function || kind == Lex::Block;
}

bool separates_statements(std::string_view sign) {
  return sign == ";" || sign == "{" || sign == "}";
}

/// Adds `right` to `left`, with a space unless the one style has them touch.
void append_spaced(std::string& left, std::string_view right) {
  const bool touch = left.empty() || right.empty() || left.ends_with('(') || left.ends_with('@') ||
                     std::string_view("),@;").find(right.front()) != std::string_view::npos;
  left.append(touch ? "" : " ").append(right);
}

}  // namespace

Span Line::read(std::uint32_t offset) {
  rewritten_ = nullptr;
  comment_.clear();
  means_comparison = false;
  explanation_ = {};
  const std::optional<ForeignComment> comment =
      read_pieces(*source_, offset, *vocabulary_, pieces_);
  const std::uint32_t code_end = pieces_.empty() ? offset : pieces_.back().span.end;
  if (!comment) return {offset, code_end};
  comment_ = std::string(source_->text({code_end, comment->whole.begin})) + comment->corrected;
  const Sentence& cause = comment->corrected[0] == '#' ? say::line_comment : say::block_comment;
  blame_span(comment->marker, cause(locale_, {source_->text(comment->marker)}));
  return {offset, comment->whole.end};
}

std::string Line::text(Range range) const {
  range.end = std::min(range.end, size());
  if (range.empty()) return {};
  return std::string(
      current().text({pieces_[range.begin].span.begin, pieces_[range.end - 1].span.end}));
}

std::string Line::corrected() const {
  return text({0, size()}) + comment_;
}

bool Line::is_glued(std::size_t at) const {
  return at > 0 && at < size() && pieces_[at - 1].span.end == pieces_[at].span.begin;
}

bool Line::is_unbound(std::size_t at) const {
  const Piece& piece = (*this)[at];
  if (piece.kind != Lex::Name || piece.is_foreign_sign || piece.use.role != Role::Unbound) {
    return false;
  }
  const bool is_member = is(at - 1, Lex::Colon) && is_glued(at);
  return !is_member && !is(at - 1, Lex::At) && !takes_name((*this)[at - 1].kind);
}

std::optional<Meaning> Line::meaning(std::size_t at) const {
  return is_unbound(at) ? foreign_meaning(text(at)) : std::nullopt;
}

bool Line::starts_value(std::size_t at) const {
  return (starts_operand((*this)[at].kind) && !(*this)[at].is_foreign_sign) || is(at, Lex::Not);
}

bool Line::ends_value(std::size_t at) const {
  const Piece& piece = (*this)[at];
  if (piece.kind == Lex::Name) return !piece.is_foreign_sign && !takes_name((*this)[at - 1].kind);
  return piece.kind <= Lex::Decrement || is_literal(piece.kind) || piece.kind == Lex::Close;
}

bool Line::is_plain_value(std::size_t at) const {
  const Piece& piece = (*this)[at];
  if (piece.kind != Lex::Name) return is_literal(piece.kind);
  return ends_value(at) && piece.use.role <= Role::Variable && !is(at - 1, Lex::Colon) &&
         !is(at - 1, Lex::At);
}

bool Line::starts_statement(std::size_t at) const {
  if (at == 0) return true;
  const Piece& before = (*this)[at - 1];
  if (before.is_foreign_sign) return separates_statements(text(at - 1));
  if (before.kind == Lex::Name) return takes_name((*this)[at - 2].kind);
  return is_releasing(before.kind) && !takes_name(before.kind);
}

std::size_t Line::statement_begin(std::size_t at) const {
  while (!starts_statement(at)) --at;
  return at;
}

std::size_t Line::expression_end(std::size_t at) const {
  for (; at < size(); ++at) {
    if (is_releasing(pieces_[at].kind)) break;
    if (pieces_[at].is_foreign_sign && separates_statements(text(at))) break;
    const std::optional<Meaning> word = meaning(at);
    if (word == Meaning::Else || word == Meaning::End || word == Meaning::Then) break;
  }
  return std::min(at, size());
}

bool Line::drops_value(std::size_t at) const {
  if (is(at, Lex::End) || is(at, Lex::Else) || at >= size()) return true;
  const std::optional<Meaning> word = meaning(at);
  return text(at) == ";" || text(at) == "}" || word == Meaning::Else || word == Meaning::End;
}

Balance Line::statement_balance(std::size_t at) const {
  return balance({statement_begin(at), std::min(expression_end(at) + 1, size())});
}

Balance Line::balance(Range range) const {
  Balance total;
  std::int64_t waiting = 0;
  const auto apply = [&](std::int64_t pops, std::int64_t pushes) {
    if (total.left < pops) total.is_short = true;
    total.left += pushes - pops;
  };
  const auto release = [&] {
    if (waiting > 0) apply(std::exchange(waiting, 0) + 1, 1);
  };
  for (std::size_t at = range.begin; at < range.end; ++at) {
    const Piece& piece = pieces_[at];
    if (is_releasing(piece.kind) || piece.kind == Lex::Comma || piece.kind == Lex::Close) release();
    if (piece.kind == Lex::Name) {
      if (is(at - 1, Lex::At) || piece.use.role == Role::Variable) apply(0, 1);
      if (piece.use.role == Role::Function) apply(piece.use.takes, piece.use.gives ? 1 : 0);
      if (piece.use.role == Role::Uncertain) total.is_short = true;
    } else if (piece.kind == Lex::If || piece.kind == Lex::While) {
      // `n 4 ise` compares two values.
      apply(total.left > 1 ? 2 : 1, 0);
    } else if (is_literal(piece.kind)) {
      apply(0, 1);
    } else if (is_operator(piece.kind)) {
      if (piece.kind != Lex::Not) ++waiting;
      if (piece.kind == Lex::Not && !starts_value(at + 1)) apply(1, 1);
    } else if (piece.kind == Lex::Colon || piece.kind == Lex::At || piece.kind == Lex::Return ||
               piece.kind == Lex::Arrow) {
      apply(1, 0);
    } else if (piece.kind <= Lex::Assert) {
      const StackEffect effect = stack_effect({word_for(piece.kind), 0, 0, {}});
      apply(effect.pops, effect.pushes);
    }
  }
  release();
  return total;
}

std::optional<std::size_t> Line::closing(std::size_t at) const {
  if (!is(at, Lex::Open)) return std::nullopt;
  for (std::size_t open = 0; at < size(); ++at) {
    if (is(at, Lex::Open)) ++open;
    if (is(at, Lex::Close) && --open == 0) return at;
  }
  return std::nullopt;
}

Range Line::unwrapped(Range range) const {
  const bool is_wrapped = !range.empty() && closing(range.begin) == range.end - 1;
  return is_wrapped ? Range{range.begin + 1, range.end - 1} : range;
}

std::string Line::operand_text(Range range) const {
  range = unwrapped(range);
  for (std::size_t at = range.begin; at < range.end; at = closing(at).value_or(at) + 1) {
    if (is_operator(pieces_[at].kind)) return '(' + text(range) + ')';
  }
  return text(range);
}

void Line::replace(Range range, std::string_view code) {
  std::string changed = text({0, range.begin});
  append_spaced(changed, code);
  const std::string rest = text({range.end, size()});
  const bool is_call = is(range.end, Lex::Open) && is_glued(range.end);
  if (is_call) {
    changed += rest;
  } else {
    append_spaced(changed, rest);
  }
  rewritten_ = std::make_shared<const Source>("", std::move(changed));
  read_pieces(*rewritten_, 0, *vocabulary_, pieces_);
}

void Line::blame(Range range, const Sentence& cause,
                 std::initializer_list<std::string_view> parts) {
  blame_span({(*this)[range.begin].span.begin, (*this)[range.end - 1].span.end},
             cause(locale_, parts));
}

void Line::blame_span(Span place, std::string cause) {
  std::vector<std::string>& causes = explanation_.causes;
  if (causes.empty()) explanation_.place = place;
  if (std::find(causes.begin(), causes.end(), cause) == causes.end()) {
    causes.push_back(std::move(cause));
  }
}

void Line::advise(const Sentence& advice, std::initializer_list<std::string_view> parts) {
  if (explanation_.advice.empty()) explanation_.advice = advice(locale_, parts);
}

}  // namespace polyrun::tr_lang
