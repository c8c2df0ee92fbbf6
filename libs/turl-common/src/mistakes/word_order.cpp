#include "word_order.hpp"

#include <algorithm>

#include "polyrun/turl-common/mistakes/causes.hpp"

namespace polyrun::turl {
namespace {

bool starts_with_operand(const Lexeme& first) {
  return first.role == Role::None || first.role == Role::Value || first.role == Role::NumberType ||
         first.role == Role::TextType;
}

bool is_comparison(const Lexeme& lexeme) {
  return !opposite(lexeme.key).empty();
}

void move_verb(Cursor& cursor) {
  std::vector<Lexeme>& words = cursor.lexemes();
  Lexeme& last = words.back();
  if (last.kind != Lexeme::Kind::Word || !starts_with_operand(words.front())) return;
  const bool compares = std::any_of(words.begin(), words.end(), is_comparison);
  const bool is_condition =
      compares && last.key.empty() && (last.role == Role::OpenBody || last.role == Role::While);
  const bool is_print =
      last.role == Role::Print && !compares && (words.size() > 2 || words.front().key.empty());
  if (!is_condition && !is_print) return;
  if (last.role == Role::OpenBody) last.role = Role::If;
  if (!last.key.empty()) cursor.note(cause::comes_first, last.span);
  std::rotate(words.begin(), words.end() - 1, words.end());
}

void move_condition(Cursor& cursor, const Scope& scope) {
  std::vector<Lexeme>& words = cursor.lexemes();
  const Role head = words.front().role;
  if (head == Role::If || head == Role::Else || head == Role::ElseIf || head == Role::CloseBody)
    return;
  for (auto word = words.begin() + 1; word + 1 < words.end(); ++word) {
    const Lexeme& next = *(word + 1);
    const bool starts_condition = !next.key.empty() || scope.variable_space(next.text);
    if (word->role != Role::If || !starts_condition || (word - 1)->role == Role::Value) continue;
    cursor.note(cause::condition_comes_first, {word->span.begin, words.back().span.end});
    std::rotate(words.begin(), word, words.end());
    return;
  }
}

}  // namespace

void restore_word_order(Cursor& cursor, const Scope& scope) {
  if (cursor.lexemes().size() < 2) return;
  move_verb(cursor);
  move_condition(cursor, scope);
}

}  // namespace polyrun::turl
