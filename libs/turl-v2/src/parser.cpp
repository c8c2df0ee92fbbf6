#include "parser.hpp"

#include <utility>

#include "numerals.hpp"
#include "polyrun/turl-common/outline_recorder.hpp"

namespace polyrun::turl_v2 {
namespace {

using turl::Space;
using turl::Word;

std::optional<Space> space_of(Key type) {
  if (type == Key::Number) return Space::Integer;
  if (type == Key::String) return Space::Text;
  return std::nullopt;
}

/// Methods that return bool give false once the command has a problem, which ends its parsing.
class Parser {
 public:
  Parser(const SourcePtr& source, turl::OutlineRecorder& recorder)
      : scanner_(*source, word_rules), recorder_(recorder), syntax_{source} {}

  Syntax parse() && {
    while (scanner_.next_command()) {
      recorder_.comments(scanner_.comments_before());
      rest_ = scanner_.words();
      if (rest_.back().quotes == Word::Quotes::LeftOpen) {
        syntax_.open_quotes.push_back(rest_.back().span);
      }
      parse_command(false);
      while (command().kind == CommandKind::If && !command().is_faulty) parse_command(true);
    }
    recorder_.comments(scanner_.comments_before());
    return std::move(syntax_);
  }

 private:
  void parse_command(bool is_guarded) {
    syntax_.commands.push_back(
        {.span = {rest_.front().span.begin, rest_.back().span.end},
         .first_operand = static_cast<std::uint32_t>(syntax_.operands.size()),
         .is_guarded = is_guarded});
    command().is_faulty = !parse_by_first_word();
  }

  bool parse_by_first_word() {
    switch (peek()) {
      case Key::Create: return parse_create();
      case Key::Number:
      case Key::String: return parse_assignment();
      case Key::Delete:
        return parse_names(CommandKind::Delete, say::short_delete, say::invalid_delete_type);
      case Key::Input:
        return parse_names(CommandKind::Input, say::short_input, say::invalid_input_type);
      case Key::Print: return parse_print(CommandKind::Print);
      case Key::Output: return parse_print(CommandKind::Output);
      case Key::If: return parse_if();
      case Key::Mark: return parse_mark();
      case Key::Goto: return parse_goto();
      case Key::End: start(CommandKind::End); return true;
      default: return unexpected(say::unknown_command, command_keys);
    }
  }

  bool parse_create() {
    start(CommandKind::Create);
    if (is_too_short()) return reject(say::short_create);
    const std::optional<Space> space = space_of(peek());
    if (!space) return unexpected(say::invalid_create_type, variable_keys);
    if (!parse_variable(say::short_create, true)) return false;
    latest_usage().defined = true;
    return rest_.empty() || parse_typemath(*space);
  }

  bool parse_assignment() {
    command().kind = CommandKind::Assign;
    const Space space = peek() == Key::Number ? Space::Integer : Space::Text;
    if (!parse_variable(say::short_assignment)) return false;
    return rest_.empty() ? reject(say::short_assignment) : parse_typemath(space);
  }

  bool parse_typemath(Space target) {
    const bool is_number = target == Space::Integer;
    const say::TypemathMessages& messages = is_number ? say::number_math : say::string_math;
    const auto allows = [&](std::optional<turl::Arithmetic> operation) {
      return operation && (is_number || operation == turl::Arithmetic::Add);
    };
    if (peek() != Key::Equals && !allows(as_compound_assignment(peek()))) {
      return unexpected(messages.bad_assignment);
    }
    command().operation = take_keyword();
    if (!parse_term(messages)) return false;
    while (!rest_.empty()) {
      const std::optional<turl::Arithmetic> joiner = as_operator(peek());
      if (!joiner || !allows(joiner)) return unexpected(messages.bad_operator);
      take_keyword();
      if (!parse_term(messages)) return false;
      syntax_.operands.back().joiner = *joiner;
    }
    return true;
  }

  bool parse_term(const say::TypemathMessages& messages) {
    if (rest_.empty()) return reject(messages.unfinished, previous_);
    if (looks_like_integer(scanner_.text(rest_.front()))) {
      return parse_literal(rest_.front().span.begin);
    }
    return parse_operand(messages.bad_operand, messages.unfinished);
  }

  bool parse_names(CommandKind kind, const Message& too_short, const Message& invalid_type) {
    start(kind);
    if (is_too_short()) return reject(too_short);
    std::optional<Space> space;
    while (!rest_.empty()) {
      const std::uint32_t begin = rest_.front().span.begin;
      if (const std::optional<Space> named = space_of(peek())) {
        space = named;
        take_keyword();
        if (rest_.empty()) return reject(say::missing_name, previous_);
      } else if (!space || (peek() == Key::Value && rest_.size() > 1)) {
        return unexpected(invalid_type, variable_keys);
      }
      if (!parse_name(*space, begin)) return false;
    }
    return true;
  }

  bool parse_print(CommandKind kind) {
    start(kind);
    while (!rest_.empty()) {
      if (rest_.size() == 1 && peek() == Key::Value) {
        take_keyword();
      } else if (!parse_operand(say::invalid_print_type, say::missing_name)) {
        return false;
      }
    }
    return true;
  }

  bool parse_if() {
    start(CommandKind::If);
    if (rest_.empty()) return reject(say::short_if);
    if (!parse_operand(say::invalid_if_type, say::short_if)) return false;
    if (rest_.empty()) return reject(say::if_of_other_dialect);
    if (!as_comparison(peek())) return unexpected(say::invalid_comparison);
    command().operation = take_keyword();
    if (rest_.empty()) return reject(say::short_if);
    if (!parse_operand(say::invalid_if_type, say::short_if)) return false;
    if (rest_.empty()) return reject(say::short_if);
    command().span.end = previous_.end;
    return true;
  }

  bool parse_mark() {
    if (command().is_guarded) return reject(say::guarded_mark);
    start(CommandKind::Mark);
    if (rest_.empty()) return reject(say::short_mark);
    if (!parse_name(Space::Label, rest_.front().span.begin, true)) return false;
    return !std::exchange(latest_usage().defined, true) || reject(say::mark_exists, previous_);
  }

  bool parse_goto() {
    start(CommandKind::GotoMark);
    if (is_too_short()) return reject(say::short_goto);
    const Key type = peek();
    if (!goto_keys.contains(type)) return unexpected(say::invalid_goto_type, goto_keys);
    take_keyword();
    const Word& target = rest_.front();
    if (type == Key::Mark) return parse_name(Space::Label, target.span.begin);
    command().kind = type == Key::Line ? CommandKind::GotoLine : CommandKind::GotoOffset;
    if (!has_straight_quotes(target)) return false;
    if (looks_like_integer(scanner_.text(target))) return parse_literal(target.span.begin);
    return reject(say::invalid_goto_target, target.span);
  }

  bool parse_operand(const Message& invalid_type, const Message& too_short) {
    if (space_of(peek())) return parse_variable(too_short);
    if (peek() != Key::Value) return unexpected(invalid_type, operand_keys);
    take_keyword();
    return rest_.empty() ? reject(too_short, previous_) : parse_literal(previous_.begin);
  }

  /// At `number` or `string`.
  bool parse_variable(const Message& too_short, bool defines = false) {
    const Space space = take_keyword() == Key::Number ? Space::Integer : Space::Text;
    if (rest_.empty()) return reject(too_short, previous_);
    return parse_name(space, previous_.begin, defines);
  }

  bool parse_name(Space space, std::uint32_t begin, bool defines = false) {
    const Word& word = take();
    if (!has_straight_quotes(word)) return false;
    const turl::NameId id = syntax_.names.intern(space, scanner_.name(word));
    recorder_.name(word, id, space, defines ? std::optional(command().span) : std::nullopt);
    syntax_.operands.push_back({{begin, word.span.end}, id});
    return true;
  }

  bool parse_literal(std::uint32_t begin) {
    const Word& word = take();
    if (!has_straight_quotes(word)) return false;
    const std::string_view text = scanner_.text(word);
    recorder_.literal(word, text);
    syntax_.operands.push_back({{begin, word.span.end}, syntax_.literals.intern(text), true});
    return true;
  }

  Command& command() { return syntax_.commands.back(); }
  turl::Usage& latest_usage() { return syntax_.names.usage(syntax_.operands.back().id); }
  Key peek() { return key_of(scanner_.text(rest_.front())); }

  const Word& take() {
    const Word& word = rest_.front();
    rest_ = rest_.subspan(1);
    previous_ = word.span;
    return word;
  }

  Key take_keyword() {
    const Key key = peek();
    recorder_.keyword(take(), token_kind(key), static_cast<int>(key));
    return key;
  }

  void start(CommandKind kind) {
    command().kind = kind;
    take_keyword();
  }

  /// For commands of a type word and a name. A lone word of Turl v1 has more to tell than that.
  bool is_too_short() {
    return rest_.empty() ||
           (rest_.size() == 1 && !is_from_other_dialect(scanner_.text(rest_[0]), variable_keys));
  }

  bool has_straight_quotes(const Word& word) {
    const std::optional<Span> quote = scanner_.curly_quote(word);
    return !quote || reject(say::curly_quote, *quote);
  }

  bool unexpected(const Message& message, KeySet wanted = {}) {
    return has_straight_quotes(rest_.front()) && reject(message, rest_.front().span, wanted);
  }

  bool reject(const Message& message) { return reject(message, command().span); }

  bool reject(const Message& message, Span span, KeySet wanted = {}) {
    const auto index = static_cast<std::uint32_t>(syntax_.commands.size() - 1);
    syntax_.problems.push_back({&message, span, index, wanted});
    return false;
  }

  turl::Scanner scanner_;
  turl::OutlineRecorder& recorder_;
  Syntax syntax_;
  /// The words of this command that have not been taken.
  std::span<const Word> rest_;
  Span previous_;
};

}  // namespace

Syntax parse(const SourcePtr& source, Locale locale) {
  turl::OutlineRecorder unused(false);
  Syntax syntax = Parser(source, unused).parse();
  syntax.locale = locale;
  return syntax;
}

Outline outline(const SourcePtr& source) {
  turl::OutlineRecorder recorder(true);
  const Syntax syntax = Parser(source, recorder).parse();
  return std::move(recorder).finish(source, syntax.names);
}

}  // namespace polyrun::turl_v2
