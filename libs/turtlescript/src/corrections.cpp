#include "corrections.hpp"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "loose_value.hpp"
#include "messages.hpp"
#include "polyrun/core/correction.hpp"
#include "polyrun/core/foreign_words.hpp"
#include "polyrun/core/unicode.hpp"

namespace polyrun::turtlescript {
namespace {

/// Looking no further keeps the work for one statement constant.
constexpr std::size_t longest_statement = 1000;

/// Each opener with its closer, which is empty if the comment ends with its line.
constexpr std::pair<std::string_view, std::string_view> foreign_comments[] = {
    {"//", ""}, {"--", ""}, {"%", ""}, {"/*", "*/"}, {"<!--", "-->"}, {"\"\"\"", "\"\"\""}};

/// A sign comes before any shorter one that it starts with.
constexpr std::string_view equals_signs[] = {":=", "<-", "==", "="};

constexpr std::pair<Meaning, Type> foreign_types[] = {{Meaning::IntegerType, Type::Integer},
                                                      {Meaning::FloatType, Type::Float},
                                                      {Meaning::TextType, Type::String},
                                                      {Meaning::BooleanType, Type::Boolean}};
constexpr std::pair<std::string_view, Type> other_types[] = {
    {"long", Type::Bignum},  {"bigint", Type::Bignum}, {"number", Type::Integer},
    {"sayi", Type::Integer}, {"decimal", Type::Float}, {"text", Type::String},
    {"yazi", Type::String},  {"bayt", Type::Byte}};

std::optional<Type> type_meant(std::string_view word) {
  if (const std::optional<Type> own = type_named(word)) return own;
  for (const auto& [other, type] : other_types) {
    if (unicode::fold_case(word) == other) return type;
  }
  for (const auto& [meaning, type] : foreign_types) {
    if (foreign_meaning(word) == meaning) return type;
  }
  return std::nullopt;
}

/// What stands before the `=`.
struct Head {
  std::optional<Type> type = {};
  std::string_view type_word = {};
  std::vector<std::string_view> name_words = {};
};

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  while (!text.empty()) {
    const std::size_t size = std::min(text.find_first_of(" \t\n@:"), text.size());
    if (size > 0) words.push_back(text.substr(0, size));
    text.remove_prefix(std::min(size + 1, text.size()));
  }
  return words;
}

Head read_head(std::string_view text) {
  Head head{.name_words = words_of(text)};
  std::vector<std::string_view>& words = head.name_words;
  if (words.size() > 1 && foreign_meaning(words.front()) == Meaning::Declare)
    words.erase(words.begin());
  if (words.size() < 2) return head;
  const bool is_last = !type_meant(words.front()) && type_meant(words.back());
  head.type_word = is_last ? words.back() : words.front();
  head.type = type_meant(head.type_word);
  words.erase(is_last ? words.end() - 1 : words.begin());
  if (!head.type) {
    NearName near(head.type_word);
    for (int id = 1; id <= type_count; ++id) near.consider(type_keyword(Type(id)));
    head.type = type_named(near.best().value_or(""));
  }
  return head;
}

class Corrector {
 public:
  Corrector(Diagnostic& diagnostic, const Statement& statement, Scope& scope, Locale locale)
      : diagnostic_(diagnostic),
        source_(*diagnostic.location.source),
        statement_(statement),
        scope_(scope),
        locale_(locale),
        ahead_(source_.text().substr(statement.span.begin, longest_statement)) {}

  std::string_view correct() {
    if (statement_.kind == Statement::Kind::Comment) {
      close_comment();
    } else if (diagnostic_.severity == Severity::Error && !mend_comment() && !mend_assignment()) {
      explain_command();
    }
    return name_;
  }

 private:
  /// Puts the `;` at the end of the last line before the statement that the comment swallows.
  void close_comment() {
    const std::string_view before =
        source_.text({statement_.span.begin, diagnostic_.location.span.begin});
    const auto end =
        static_cast<std::uint32_t>(statement_.span.begin + unicode::trim_end(before).size());
    diagnostic_.edit = Edit{{end, end}, ";"};
  }

  bool mend_comment() {
    for (const auto& [opener, closer] : foreign_comments) {
      const std::size_t end = closer.empty() ? std::min(ahead_.find('\n'), ahead_.size())
                                             : ahead_.find(closer, opener.size());
      if (!ahead_.starts_with(opener) || end == std::string_view::npos || end == longest_statement)
        continue;
      std::string text(trimmed(ahead_.substr(opener.size(), end - opener.size())));
      if (text.ends_with(';')) text.pop_back();
      // A `;` inside would end the comment there.
      std::replace(text.begin(), text.end(), ';', ',');
      blame(messages::foreign_comment, ahead_.substr(0, opener.size()));
      offer(ahead_.substr(0, end + closer.size()), "# " + text + ';');
      return true;
    }
    return false;
  }

  bool mend_assignment() {
    const std::string_view written = extent();
    const std::string_view sign = equals_sign(written);
    if (sign.data() == nullptr) return false;
    const std::string_view left =
        trimmed(written.substr(0, static_cast<std::size_t>(sign.data() - written.data())));
    std::string_view right =
        written.substr(static_cast<std::size_t>(sign.data() - written.data()) + sign.size());
    right = trimmed(right.substr(0, right.size() - (right.ends_with(';') ? 1 : 0)));
    if (!left.empty() && operator_signs.find(left.back()) != std::string_view::npos)
      return explain_arithmetic(written);

    const Head head = read_head(left);
    if (head.name_words.empty() || (!head.type_word.empty() && !head.type)) return false;
    if (left.ends_with('@') || left.find_first_of("()[]{}\",") != std::string_view::npos)
      return false;
    name_ = head.name_words.front().substr(head.name_words.front().starts_with('$') ? 1 : 0);
    std::string name(name_);
    for (std::size_t index = 1; index < head.name_words.size(); ++index)
      name.append("_").append(head.name_words[index]);

    const std::optional<MendedValue> value = mend_value(right, head.type, scope_);
    if (!value) return false;
    const bool keeps_type = head.type == value->type && type_named(head.type_word);
    const std::string text = std::string(keeps_type ? head.type_word : type_keyword(value->type)) +
                             '@' + name + " = " + value->text + ';';
    if (!is_sound(text)) return false;

    if (!head.type) {
      blame(messages::needs_type, left);
    } else if (!type_named(head.type_word)) {
      blame(messages::foreign_type, head.type_word, type_keyword(*head.type));
    } else if (head.name_words.size() > 1) {
      blame(messages::name_with_spaces,
            left.substr(static_cast<std::size_t>(head.name_words.front().data() - left.data())));
    } else if (sign != "=" && sign != " ") {
      blame(messages::foreign_equals, sign);
    } else if (value->cause != nullptr) {
      blame(*value->cause, right);
    }
    offer(written, text);
    return true;
  }

  /// The statement as its writer saw it: up to its `;`, the end of its line or a comment.
  std::string_view extent() const {
    if (statement_.kind == Statement::Kind::Assignment) {
      return ahead_.size() < statement_.span.end - statement_.span.begin
                 ? ""
                 : source_.text(statement_.span);
    }
    const std::string_view line = ahead_.substr(0, ahead_.find('\n'));
    if (line.size() == longest_statement) return "";
    const bool quotes_pair_up = std::count(line.begin(), line.end(), '"') % 2 == 0;
    bool is_quoted = false;
    bool has_value = false;
    for (std::size_t offset = 0; offset < line.size(); ++offset) {
      if (line[offset] == '"' && quotes_pair_up) is_quoted = !is_quoted;
      if (is_quoted) continue;
      if (line[offset] == ';') return line.substr(0, offset + 1);
      const std::string_view rest = line.substr(offset);
      const bool starts_statement = has_value && rest.starts_with(' ') &&
                                    type_named(trimmed(rest.substr(0, rest.find('@')))) &&
                                    rest.find('@') != std::string_view::npos;
      if (rest.starts_with(" #") || rest.starts_with(" //") || starts_statement)
        return unicode::trim_end(line.substr(0, offset));
      has_value = has_value || line[offset] == '=';
    }
    return unicode::trim_end(line);
  }

  /// What stands for the `=`, as a part of `written`; a null view if nothing does.
  std::string_view equals_sign(std::string_view written) const {
    const std::string_view before_text = written.substr(0, written.find_first_of("\"'"));
    for (std::size_t offset = 0; offset < before_text.size(); ++offset) {
      for (const std::string_view sign : equals_signs) {
        if (written.substr(offset).starts_with(sign)) return written.substr(offset, sign.size());
      }
    }
    if (const std::size_t colon = before_text.rfind(':'); colon != std::string_view::npos)
      return written.substr(colon, 1);
    const std::size_t name_end = statement_.name.end - statement_.span.begin;
    const bool has_name =
        statement_.name.end != 0 && name_end < written.size() && written[name_end] == ' ';
    return has_name ? written.substr(name_end, 1) : std::string_view();
  }

  bool is_sound(std::string_view text) const {
    Parser parser(text, 0);
    Statement statement;
    if (!parser.next(statement) || statement.span.end != text.size()) return false;
    const Outcome outcome = evaluate(parser, statement, scope_);
    return outcome.datum && !outcome.diagnostic;
  }

  bool explain_arithmetic(std::string_view written) {
    blame(messages::no_arithmetic, written);
    diagnostic_.hint = messages::write_result(locale_);
    return true;
  }

  /// `print x`, `if ...`, `x++` and the like: the writer takes turtlescript for a programming
  /// language.
  void explain_command() {
    if (statement_.type) return;
    const std::string_view word = ahead_.substr(0, ahead_.find_first_of(" \t\n(;:@\""));
    if (word.ends_with("++") || word.ends_with("--")) explain_arithmetic(word);
    const std::optional<Meaning> meaning = foreign_meaning(word);
    if (!meaning || meaning == Meaning::Declare || type_meant(word)) return;
    blame(messages::no_commands, word);
    const Sentence& advice = meaning == Meaning::Print ? messages::prints_itself
                             : meaning == Meaning::Input || meaning == Meaning::Import
                                 ? messages::values_from_outside
                                 : messages::only_assigns;
    diagnostic_.hint = advice(locale_);
  }

  void blame(const Sentence& cause, std::string_view text, std::string_view detail = {}) {
    diagnostic_.message = cause(locale_, {excerpt(text), detail});
    diagnostic_.location.span = span_of(text);
  }

  void offer(std::string_view written, const std::string& replacement) {
    diagnostic_.edit = Edit{span_of(written), replacement};
    const std::string line = corrected_line(source_, *diagnostic_.edit);
    diagnostic_.hint = messages::write_this(locale_, {line.empty() ? excerpt(replacement) : line});
  }

  Span span_of(std::string_view part) const {
    const auto begin = static_cast<std::uint32_t>(part.data() - source_.text().data());
    return {begin, begin + static_cast<std::uint32_t>(part.size())};
  }

  Diagnostic& diagnostic_;
  const Source& source_;
  const Statement& statement_;
  Scope& scope_;
  Locale locale_;
  /// The source from the statement's start.
  std::string_view ahead_;
  std::string_view name_;
};

}  // namespace

std::string_view add_correction(Diagnostic& diagnostic, const Statement& statement, Scope& scope,
                                Locale locale) {
  return Corrector(diagnostic, statement, scope, locale).correct();
}

}  // namespace polyrun::turtlescript
