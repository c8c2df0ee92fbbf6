#include "typing_slips.hpp"

#include "polyrun/core/number_text.hpp"
#include "polyrun/core/wording.hpp"
#include "polyrun/turl-common/mistakes/causes.hpp"

namespace polyrun::turl {
namespace {

/// The keywords that start a command or an operand.
constexpr std::string_view leading_keywords[] = {
    "create", "delete", "print", "output", "input",  "if",     "while", "else",  "then",
    "break",  "end",    "mark",  "goto",   "number", "string", "list",  "value", "condition"};

class KeywordMender {
 public:
  KeywordMender(Cursor& cursor, const Dialect& dialect, const Scope& scope)
      : cursor_(cursor), words_(cursor.lexemes()), dialect_(dialect), scope_(scope) {}

  void mend() {
    for (std::size_t index = 0; index < words_.size(); ++index) {
      if (is_unknown_word(index) && !part(index) && may_be_keyword(index)) respell(words_[index]);
    }
  }

 private:
  /// After `value` or a type comes a name or a text, which may be any word.
  bool is_unknown_word(std::size_t index) const {
    const Lexeme& word = words_[index];
    const Role before = index == 0 ? Role::None : words_[index - 1].role;
    return word.kind == Lexeme::Kind::Word && word.role == Role::None && word.key.empty() &&
           !scope_.variable_space(word.text) && before != Role::Value &&
           before != Role::NumberType && before != Role::TextType && before != Role::Mark;
  }

  bool part(std::size_t index) {
    const Lexeme word = words_[index];
    if (index > 0 && words_[index - 1].key.empty()) return false;
    for (const std::string_view keyword : leading_keywords) {
      const std::string_view spelling = dialect_.spell(keyword);
      if (spelling.empty() || !word.text.starts_with(spelling)) continue;
      const std::string_view rest = word.text.substr(spelling.size());
      const std::string_view rest_key = dialect_.keyword_of(rest);
      const bool is_number = keyword == "value" && parse_integer(rest);
      const bool is_variable = (keyword == "number" && scope_.has(Space::Integer, rest)) ||
                               (keyword == "string" && scope_.has(Space::Text, rest));
      if (rest_key.empty() && !is_number && !is_variable) continue;

      const auto middle = static_cast<std::uint32_t>(word.span.begin + spelling.size());
      cursor_.note(cause::missing_space, word.span, spelling);
      words_[index] = {Lexeme::Kind::Word, {word.span.begin, middle},
                       spelling,           keyword,
                       role_of(keyword),   word.is_glued};
      words_.insert(words_.begin() + static_cast<std::ptrdiff_t>(index) + 1,
                    {is_number ? Lexeme::Kind::Number : Lexeme::Kind::Word,
                     {middle, word.span.end},
                     rest,
                     rest_key,
                     role_of(rest_key)});
      return true;
    }
    return false;
  }

  /// True where a command or a type would stand, and false amid text.
  bool may_be_keyword(std::size_t index) const {
    const Lexeme& next = cursor_.peek(index + 1);
    if (next.kind == Lexeme::Kind::Sign && next.key != "(") return false;
    if (index == 0) return true;
    if (index == 1 && next.kind == Lexeme::Kind::Word &&
        (cursor_.at(Role::Create) || words_.size() == 3))
      return true;
    return next.kind == Lexeme::Kind::Text || next.kind == Lexeme::Kind::Number ||
           scope_.variable_space(next.text);
  }

  void respell(Lexeme& word) {
    NearName near(word.text);
    for (const std::string_view keyword : leading_keywords) near.consider(dialect_.spell(keyword));
    const std::optional<std::string>& meant = near.best();
    if (!meant) return;
    word.key = dialect_.keyword_of(*meant);
    word.role = role_of(word.key);
    cursor_.note(cause::misspelt, word.span, *meant);
  }

  Cursor& cursor_;
  std::vector<Lexeme>& words_;
  const Dialect& dialect_;
  const Scope& scope_;
};

}  // namespace

void mend_keywords(Cursor& cursor, const Dialect& dialect, const Scope& scope) {
  KeywordMender(cursor, dialect, scope).mend();
}

}  // namespace polyrun::turl
