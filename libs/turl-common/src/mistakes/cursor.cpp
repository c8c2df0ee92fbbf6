#include "cursor.hpp"

#include <algorithm>

#include "polyrun/core/unicode.hpp"
#include "polyrun/turl-common/mistakes/causes.hpp"

namespace polyrun::turl {

const Lexeme& Cursor::peek(std::size_t ahead) const {
  static constexpr Lexeme end;
  return next_ + ahead < lexemes_.size() ? lexemes_[next_ + ahead] : end;
}

bool Cursor::contains(std::string_view key) const {
  return std::any_of(lexemes_.begin(), lexemes_.end(),
                     [&](const Lexeme& each) { return each.key == key; });
}

Span Cursor::since(Span first) const {
  // Reading has run on from words that were moved into those that they were moved past.
  if (previous().span.begin < first.begin) throw Uncorrectable{};
  return {first.begin, previous().span.end};
}

Lexeme Cursor::take() {
  if (at_end()) throw Uncorrectable{};
  return lexemes_[next_++];
}

Lexeme Cursor::take_as(std::string_view keyword) {
  const Lexeme word = take();
  const std::string_view spelling = dialect_.spell(keyword);
  if (word.text == spelling || spelling.empty()) return word;
  const bool differs_in_case = unicode::fold_case(word.text) == unicode::fold_case(spelling);
  const bool is_renamed = word.text == keyword && keyword != "number";
  note(differs_in_case ? cause::wrong_case
       : is_renamed    ? cause::renamed
                       : cause::foreign_word,
       word.span, spelling);
  return word;
}

Lexeme Cursor::take_operator(std::string_view key) {
  std::size_t first = next_;
  const Lexeme sign = take_as(key);
  // Quotes end a word, as blanks do.
  const auto is_stuck = [&](std::size_t index) {
    return index < lexemes_.size() && lexemes_[index].is_glued &&
           lexemes_[index].kind != Lexeme::Kind::Text &&
           lexemes_[index - 1].kind != Lexeme::Kind::Text;
  };
  std::size_t last = first;
  while (first > 0 && is_stuck(first)) --first;
  while (is_stuck(last + 1)) ++last;
  if (first != last) note(cause::glued, {lexemes_[first].span.begin, lexemes_[last].span.end});
  return sign;
}

bool Cursor::skip(std::string_view key) {
  if (!at(key)) return false;
  const bool is_bracket = key == "(" || key == ")";
  const Span span = take().span;
  if (key != "," || !dialect_.rules().commas_separate)
    note(is_bracket ? cause::brackets : cause::spare_sign, span);
  return true;
}

void Cursor::expect(std::string_view key) {
  if (!skip(key)) throw Uncorrectable{};
}

void Cursor::note(const Cause& cause, Span span, std::string_view detail) {
  if (!first_slip_) first_slip_ = dialect_.slip(cause, span, detail);
}

}  // namespace polyrun::turl
