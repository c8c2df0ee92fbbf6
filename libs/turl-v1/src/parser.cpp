#include "parser.hpp"

#include <utility>

#include "numerals.hpp"
#include "polyrun/turl-common/outline_recorder.hpp"

namespace polyrun::turl_v1 {
namespace {

using turl::Space;
using turl::Word;

/// Methods that return bool give false once the command has a problem, which ends its parsing.
class Parser {
 public:
  Parser(const SourcePtr& source, const Spellings& spellings, turl::OutlineRecorder& recorder)
      : scanner_(*source, word_rules), recorder_(recorder), syntax_{source, spellings} {}

  Syntax parse() && {
    while (scanner_.next_command()) {
      recorder_.comments(scanner_.comments_before());
      rest_ = scanner_.words();
      syntax_.commands.push_back(
          {scanner_.command_span(), static_cast<std::uint32_t>(syntax_.nodes.size())});
      command().is_faulty = !parse_command() || !at_end();
    }
    recorder_.comments(scanner_.comments_before());
    for (const Command& block : open_blocks_) reject(say::open_block, block.span);
    return std::move(syntax_);
  }

 private:
  bool parse_command() {
    if (operand_keys.contains(peek())) return parse_assignment();
    switch (peek()) {
      case Key::Create: return parse_create();
      case Key::Delete: return start(CommandKind::Delete) && parse_declared(false);
      case Key::Print: return parse_print();
      case Key::If: return open_block(CommandKind::If) && parse_test();
      case Key::While: return open_block(CommandKind::While) && parse_test();
      case Key::Else: return parse_else();
      case Key::Then: return parse_then();
      case Key::Break: return start(CommandKind::Break);
      case Key::End: return start(CommandKind::End);

      default: return unexpected(say::unknown_command, command_keys);
    }
  }

  bool parse_create() {
    start(CommandKind::Create);
    if (!parse_declared(true)) return false;
    const Node target = syntax_.nodes.back();
    syntax_.names.usage(target.id).defined = true;
    if (rest_.empty()) return true;
    const Space space = syntax_.names.space(target.id);
    if (!Syntax::is_list(space)) return parse_right_side(space);
    return peek() != Key::Equals || reject(say::list_initialiser, rest_.front().span);
  }

  /// A whole variable, after `create` or `delete`.
  bool parse_declared(bool defines) {
    if (!type_keys.contains(peek())) return expected(say::a_type, type_keys);
    if (!parse_variable(defines)) return false;
    syntax_.nodes.back().ends_operand = true;
    return true;
  }

  bool parse_assignment() {
    command().kind = CommandKind::Evaluate;
    if (!parse_operand_or_target()) return false;
    const Node target = syntax_.nodes.back();
    if (rest_.empty()) return is_readable(target);
    if (target.kind != NodeKind::Variable && target.kind != NodeKind::Element) {
      if (peek() == Key::Equals) return reject(say::not_assignable, target.span);
      return target.kind != NodeKind::Input || reject(say::input_command, command().span);
    }
    command().kind = CommandKind::Assign;
    return parse_right_side(syntax_.names.space(target.id));
  }

  bool parse_right_side(Space target) {
    if (peek() != Key::Equals) return unexpected(say::expected_equals, {Key::Equals});
    take_keyword();
    if (!parse_operand()) return false;
    while (!rest_.empty()) {
      const std::optional<turl::Arithmetic> joiner = as_operator(peek());
      if (!joiner) return unexpected(say::expected_operator, operator_keys);
      if (take_keyword() != Key::Plus && !Syntax::holds_bytes(target)) {
        return reject(say::string_arithmetic, previous_);
      }
      if (!parse_operand()) return false;
      syntax_.nodes.back().joiner = *joiner;
    }
    return true;
  }

  bool parse_print() {
    start(CommandKind::Print);
    while (!rest_.empty()) {
      if (!parse_operand()) return false;
    }
    return true;
  }

  bool parse_test() {
    if (!parse_operand()) return false;
    return !as_comparison(peek()) || reject(say::bare_comparison, rest_.front().span);
  }

  bool open_block(CommandKind kind) {
    start(kind);
    open_blocks_.push_back(command());
    if (open_blocks_.size() > Limits::max_nesting && !syntax_.too_deep) {
      syntax_.too_deep = command().span;
    }
    return true;
  }

  bool parse_else() {
    if (open_blocks_.empty() || open_blocks_.back().kind != CommandKind::If) {
      syntax_.has_lone_else = true;
      return open_block(CommandKind::LoneElse);
    }
    open_blocks_.back().kind = CommandKind::Else;
    return start(CommandKind::Else);
  }

  bool parse_then() {
    if (open_blocks_.empty()) return start(CommandKind::LoneThen);
    open_blocks_.pop_back();
    return start(CommandKind::Then);
  }

  bool parse_operand() { return parse_operand_or_target() && is_readable(syntax_.nodes.back()); }

  bool parse_operand_or_target() {
    waiting_.clear();
    do {
      const std::size_t waiting_before = waiting_.size();
      if (!begin_operand()) return false;
      if (waiting_.size() == waiting_before && !complete_waiting()) return false;
    } while (!waiting_.empty());
    syntax_.nodes.back().ends_operand = true;
    return true;
  }

  /// Adds a whole operand to the nodes, or the start of one to `waiting_`.
  bool begin_operand() {
    switch (peek()) {
      case Key::Byte:
      case Key::String: return parse_variable();
      case Key::List: return parse_variable() && parse_selector();
      case Key::Input: return parse_input();
      case Key::Value:
        take_keyword();
        if (rest_.empty()) return reject(say::missing_literal, previous_);
        return parse_literal(NodeKind::Literal, previous_.begin);
      case Key::Condition:
        take_keyword();
        waiting_.push_back({.span = previous_, .kind = NodeKind::Condition});
        return true;
      default: return expected(say::an_operand, operand_keys);
    }
  }

  /// Hands the operand just read to those that wait, up to a condition that lacks its right side.
  bool complete_waiting() {
    for (; !waiting_.empty(); waiting_.pop_back()) {
      if (!is_readable(syntax_.nodes.back())) return false;
      Node& node = waiting_.back();
      if (node.key == Key::None) {
        if (!as_comparison(peek())) return expected(say::a_comparison, comparison_keys);
        node.key = take_keyword();
        return true;
      }
      add_node(node);
    }
    return true;
  }

  bool parse_selector() {
    Node element = syntax_.nodes.back();
    element.kind = NodeKind::Element;
    element.key = Key::At;
    switch (peek()) {
      case Key::First:
      case Key::Last:
      case Key::New: element.key = take_keyword(); return add_node(element);
      case Key::At:
        take_keyword();
        if (!rest_.empty() && read_index(scanner_.text(rest_.front()))) {
          return parse_literal(NodeKind::Index, rest_.front().span.begin) && add_node(element);
        }
        [[fallthrough]];
      case Key::Byte: waiting_.push_back(element); return true;
      default: return expected(say::a_selector, selector_keys);
    }
  }

  bool parse_input() {
    take_keyword();
    if (!simple_type_keys.contains(peek())) return expected(say::a_simple_type, simple_type_keys);
    const Span begin = previous_;
    return add_node({.span = begin, .kind = NodeKind::Input, .key = take_keyword()});
  }

  /// At `byte`, `string` or `list`.
  bool parse_variable(bool defines = false) {
    const Span begin = rest_.front().span;
    const bool is_list = peek() == Key::List;
    if (is_list) take_keyword();
    if (!simple_type_keys.contains(peek())) return expected(say::a_simple_type, simple_type_keys);
    const bool of_bytes = take_keyword() == Key::Byte;
    const Space space = is_list ? (of_bytes ? Space::ByteList : Space::TextList)
                                : (of_bytes ? Space::Integer : Space::Text);
    if (rest_.empty()) return reject(say::missing_name, previous_);

    const Word& word = take();
    if (!is_well_quoted(word)) return false;
    const turl::NameId id = syntax_.names.intern(space, scanner_.name(word));
    const bool is_cell = space == Space::Integer && is_all_digits(syntax_.names.name(id));
    syntax_.names.usage(id).built_in = is_cell;
    recorder_.name(word, id, space,
                   defines || is_cell ? std::optional(command().span) : std::nullopt);
    return add_node({begin, id, NodeKind::Variable});
  }

  bool parse_literal(NodeKind kind, std::uint32_t begin) {
    const Word& word = take();
    const std::string_view text = scanner_.text(word);
    recorder_.literal(word, text);
    return is_well_quoted(word) && add_node({{begin}, syntax_.literals.intern(text), kind});
  }

  /// Ends the node's span at the word just taken.
  bool add_node(Node node) {
    node.span.end = previous_.end;
    syntax_.nodes.push_back(node);
    return true;
  }

  Command& command() { return syntax_.commands.back(); }

  Key peek() {
    if (rest_.empty() || rest_.front().quotes == Word::Quotes::LeftOpen) return Key::None;
    return syntax_.spellings.key_of(scanner_.name(rest_.front()));
  }

  const Word& take() {
    previous_ = rest_.front().span;
    return std::exchange(rest_, rest_.subspan(1)).front();
  }

  Key take_keyword() {
    const Key key = peek();
    recorder_.keyword(take(), token_kind(key), static_cast<int>(key));
    return key;
  }

  bool start(CommandKind kind) {
    command().kind = kind;
    take_keyword();
    return true;
  }

  bool at_end() {
    return rest_.empty() ||
           (is_well_quoted(rest_.front()) && reject(say::spare_word, rest_.front().span));
  }

  bool is_readable(const Node& node) {
    return node.key != Key::New || reject(say::misplaced_new, node.span);
  }

  bool is_well_quoted(const Word& word) {
    if (const auto quote = scanner_.curly_quote(word)) return reject(say::curly_quote, *quote);
    return word.quotes != Word::Quotes::LeftOpen || reject(say::open_quote, word.span);
  }

  bool expected(const say::Expectation& what, KeySet wanted) {
    return rest_.empty() ? reject(what.missing, previous_) : unexpected(what.wrong, wanted);
  }

  bool unexpected(const Message& message, KeySet wanted) {
    return is_well_quoted(rest_.front()) && reject(message, rest_.front().span, wanted);
  }

  bool reject(const Message& message, Span span, KeySet wanted = {}) {
    syntax_.problems.push_back({&message, span, wanted});
    return false;
  }

  turl::Scanner scanner_;
  turl::OutlineRecorder& recorder_;
  Syntax syntax_;
  /// The words of this command that have not been taken.
  std::span<const Word> rest_;
  Span previous_;
  /// Conditions and elements whose operands are still being read, outermost first.
  std::vector<Node> waiting_;
  std::vector<Command> open_blocks_;
};

}  // namespace

Syntax parse(const SourcePtr& source, const Spellings& spellings, Locale locale) {
  turl::OutlineRecorder unused(false);
  Syntax syntax = Parser(source, spellings, unused).parse();
  syntax.locale = locale;
  return syntax;
}

Outline outline(const SourcePtr& source, const Spellings& spellings) {
  turl::OutlineRecorder recorder(true);
  const Syntax syntax = Parser(source, spellings, recorder).parse();
  return std::move(recorder).finish(source, syntax.names);
}

}  // namespace polyrun::turl_v1
