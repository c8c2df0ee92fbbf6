#include "lexemes.hpp"

#include <algorithm>
#include <utility>

#include "polyrun/core/unicode.hpp"

namespace polyrun::turl {
namespace {

constexpr std::size_t longest_command = 1000;
constexpr std::size_t not_found = std::string_view::npos;

/// A sign comes before any shorter one that it starts with.
constexpr std::string_view long_signs[] = {
    "===", "!==", "//=", "==", "!=", "<>", "~=", "<=", ">=", "=<", "=+",
    "=>",  ":=",  "+=",  "-=", "*=", "/=", "%=", ".=", "++", "--", "&&",
    "||",  "**",  "//",  "<<", ">>", "..", "≠",  "≤",  "≥",  "×",  "÷"};

struct CommentStyle {
  std::string_view opener;
  /// Empty if it ends with its line.
  std::string_view closer;
  /// Its opener cannot be taken for an operator, so it may follow a command.
  bool may_trail;
};

constexpr CommentStyle comment_styles[] = {
    {"//", "", true},      {"/*", "*/", true},  {"<!--", "-->", true}, {"\"\"\"", "\"\"\"", false},
    {"'''", "'''", false}, {"(*", "*)", false}, {"-- ", "", false},    {"%", "", false},
    {"rem ", "", false},   {"REM ", "", false}, {"' ", "", false},
};

constexpr std::pair<std::string_view, std::string_view> quote_pairs[] = {
    {"\"", "\""}, {"'", "'"}, {"`", "`"},  {"“", "”"},  {"‘", "’"},  {"„", "“"},
    {"”", "”"},   {"«", "»"}, {"“", "\""}, {"\"", "”"}, {"\"", "'"}, {"'", "\""}};

bool is_digit(char letter) {
  return letter >= '0' && letter <= '9';
}

class LexemeScanner {
 public:
  LexemeScanner(const Dialect& dialect, const Scope& scope, std::uint32_t begin)
      : dialect_(dialect),
        scope_(scope),
        begin_(begin),
        ahead_(dialect.source()->text().substr(begin, longest_command)),
        line_(ahead_.substr(0, ahead_.find('\n'))) {}

  std::vector<Lexeme> scan() && {
    if (line_.size() == longest_command) throw Uncorrectable{};
    int open_brackets = 0;
    while (next_ < line_.size() && line_[next_] != '#') {
      if (line_[next_] == ';' && open_brackets <= 0) break;
      if (const std::size_t blank = unicode::blank_size(line_, next_)) {
        next_ += blank;
      } else if (!scan_comment() && !scan_text() && !scan_known_word() && !scan_long_sign() &&
                 !scan_word()) {
        open_brackets += (line_[next_] == '(') - (line_[next_] == ')');
        add_sign(unicode::character_at(line_, next_).size);
      }
    }
    return std::move(lexemes_);
  }

 private:
  bool scan_comment() {
    for (const auto& [opener, closer, may_trail] : comment_styles) {
      if (!rest().starts_with(opener)) continue;
      if (!lexemes_.empty() && (!may_trail || is_glued() || is_floor_division())) continue;
      const std::size_t inside = next_ + opener.size();
      const std::size_t end = closer.empty() ? line_.size() : ahead_.find(closer, inside);
      if (end == not_found) continue;
      add(Lexeme::Kind::Comment, end + closer.size() - next_).text =
          ahead_.substr(inside, end - inside);
      lexemes_.back().key = unicode::trim_end(opener);
      // What followed on the line would become part of a `#` comment.
      const std::string_view after = ahead_.substr(next_, ahead_.find('\n', next_) - next_);
      if (!unicode::trim_end(after).empty()) throw Uncorrectable{};
      return true;
    }
    return false;
  }

  /// Python's `a // 2`, as opposed to a comment.
  bool is_floor_division() const {
    std::string_view after = unicode::trim_end(rest().substr(2));
    after.remove_prefix(std::min(after.find_first_not_of(" ="), after.size()));
    const std::string_view word = after.substr(0, after.find(' '));
    const bool is_operand =
        !word.empty() && (is_digit(word[0]) || scope_.has(Space::Integer, word));
    const std::string_view key = dialect_.keyword_of(word);
    const bool is_typed =
        (key == "value" || key == "number") && std::count(after.begin(), after.end(), ' ') == 1;
    return rest().starts_with("//") && (is_typed || (is_operand && word == after));
  }

  bool scan_text() {
    for (const auto& [opener, closer] : quote_pairs) {
      if (!rest().starts_with(opener)) continue;
      const std::size_t inside = next_ + opener.size();
      if (const std::size_t end = find_closer(closer, inside); end != not_found) {
        add(Lexeme::Kind::Text, end + closer.size() - next_).text =
            line_.substr(inside, end - inside);
        return true;
      }
    }
    if (!rest().starts_with('"')) return false;
    const std::string_view open = unicode::trim_end(rest());
    add(Lexeme::Kind::Text, open.size()).text = open.substr(1);
    return true;
  }

  std::size_t find_closer(std::string_view closer, std::size_t from) const {
    for (std::size_t offset = from; offset < line_.size(); ++offset) {
      const bool is_apostrophe = closer != "\"" && is_letter(offset + closer.size());
      if (line_.substr(offset).starts_with(closer) && !is_apostrophe) return offset;
      if (line_[offset] == '\\' && dialect_.rules().backslash_escapes) ++offset;
    }
    return not_found;
  }

  /// A keyword or a name may hold signs, as `my-count` does.
  bool scan_known_word() {
    if (is_glued()) return false;
    const std::string_view word = rest().substr(0, rest().find_first_of(" \t;#\""));
    const std::string_view key = dialect_.keyword_of(word);
    if (!key.empty() && (key[0] < 'a' || key[0] > 'z')) {
      add(Lexeme::Kind::Sign, word.size()).key = key;
    } else if (!key.empty() ||
               (is_letter(next_) && !is_digit(word[0]) && scope_.variable_space(word))) {
      add_word(word.size());
    } else {
      return false;
    }
    return true;
  }

  bool scan_long_sign() {
    // With a digit after it, `<-` is a comparison with a negative number.
    const bool is_arrow = rest().starts_with("<- ");
    const auto* const sign =
        std::find_if(std::begin(long_signs), std::end(long_signs),
                     [&](std::string_view each) { return rest().starts_with(each); });
    if (!is_arrow && sign == std::end(long_signs)) return false;
    add_sign(is_arrow ? 2 : sign->size());
    return true;
  }

  bool scan_word() {
    if (!is_letter(next_)) return false;
    const bool starts_with_digit = is_digit(line_[next_]);
    const bool is_variable = scope_.variable_space(rest().substr(0, rest().find('.'))).has_value();
    const std::string_view joining = starts_with_digit ? ".," : is_variable ? "'" : ".'";
    const auto joins = [&](std::size_t offset) {
      return offset < line_.size() && joining.find(line_[offset]) != not_found &&
             is_letter(offset + 1) &&
             (!starts_with_digit || (is_digit(line_[offset + 1]) && !is_in_list_));
    };
    std::size_t end = next_;
    while (is_letter(end) || joins(end)) end += unicode::character_at(line_, end).size;
    const std::string_view word = line_.substr(next_, end - next_);
    if (starts_with_digit && word.find_first_not_of("0123456789.,_") == not_found) {
      add(Lexeme::Kind::Number, word.size());
    } else {
      add_word(word.size());
    }
    return true;
  }

  bool is_letter(std::size_t offset) const {
    if (offset >= line_.size()) return false;
    const char32_t code = unicode::character_at(line_, offset).code;
    if (code >= 0x80)
      return !unicode::is_curly_quote(code) && unicode::blank_size(line_, offset) == 0;
    return is_digit(line_[offset]) || code == '_' || ((code | 0x20) >= 'a' && (code | 0x20) <= 'z');
  }

  void add_word(std::size_t size) {
    Lexeme& word = add(Lexeme::Kind::Word, size);
    word.key = dialect_.keyword_of(word.text);
    if (!word.key.empty()) {
      word.role = role_of(word.key);
    } else if (!scope_.variable_space(word.text)) {
      word.role = role_of(word.text);
    }
  }

  void add_sign(std::size_t size) {
    Lexeme& sign = add(Lexeme::Kind::Sign, size);
    sign.key = own_sign(sign.text);
    is_in_list_ = is_in_list_ || sign.key == "[";
    if (sign.key == "&&") sign.role = Role::And;
    if (sign.key == "||") sign.role = Role::Or;
    if (sign.key == "!") sign.role = Role::Not;
    if (sign.key == "%" || sign.key == "%=") sign.role = Role::Remainder;
    if (sign.key == "}") sign.role = Role::CloseBody;
    if (sign.key == "{" || sign.key == ":") sign.role = Role::OpenBody;
  }

  Lexeme& add(Lexeme::Kind kind, std::size_t size) {
    const auto begin = static_cast<std::uint32_t>(begin_ + next_);
    lexemes_.push_back({.kind = kind,
                        .span = {begin, begin + static_cast<std::uint32_t>(size)},
                        .text = ahead_.substr(next_, size),
                        .is_glued = is_glued()});
    next_ += size;
    return lexemes_.back();
  }

  bool is_glued() const { return !lexemes_.empty() && lexemes_.back().span.end == begin_ + next_; }
  std::string_view rest() const { return line_.substr(next_); }

  const Dialect& dialect_;
  const Scope& scope_;
  std::uint32_t begin_;
  /// From the command's start, as far as a comment may reach.
  std::string_view ahead_;
  std::string_view line_;
  std::size_t next_ = 0;
  /// After `[`, a comma between digits separates two items.
  bool is_in_list_ = false;
  std::vector<Lexeme> lexemes_;
};

}  // namespace

std::vector<Lexeme> scan_lexemes(const Dialect& dialect, const Scope& scope, std::uint32_t begin) {
  return LexemeScanner(dialect, scope, begin).scan();
}

}  // namespace polyrun::turl
