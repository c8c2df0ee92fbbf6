#include "command_reader.hpp"

#include <algorithm>
#include <utility>

#include "assignment_reader.hpp"
#include "polyrun/core/unicode.hpp"
#include "polyrun/turl-common/mistakes/causes.hpp"
#include "polyrun/turl-common/mistakes/indentation.hpp"
#include "typing_slips.hpp"
#include "word_order.hpp"

namespace polyrun::turl {
namespace {

std::string as_own_comment(std::string_view text) {
  std::string comment;
  while (!text.empty()) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    line = unicode::trim_end(line.substr(std::min(line.find_first_not_of(" \t*/"), line.size())));
    if (!line.empty()) comment.append(comment.empty() ? "# " : "\n# ").append(line);
  }
  return comment.empty() ? "#" : comment;
}

class CommandReader {
 public:
  CommandReader(const Dialect& dialect, const Scope& scope, Reading& reading)
      : dialect_(dialect),
        scope_(scope),
        reading_(reading),
        cursor_(dialect, scan_lexemes(dialect, scope, reading.span.begin)),
        terms_(cursor_, dialect, scope),
        expressions_(cursor_, dialect, terms_),
        assignments_(cursor_, dialect, scope, terms_, expressions_, reading.intents) {}

  void read() {
    std::vector<Lexeme>& lexemes = cursor_.lexemes();
    if (lexemes.empty()) throw Uncorrectable{};
    const Lexeme last = lexemes.back();
    reading_.span.end = std::max(reading_.span.end, last.span.end);
    if (last.kind == Lexeme::Kind::Comment) {
      const auto marker_end = static_cast<std::uint32_t>(last.span.begin + last.key.size());
      cursor_.note(cause::foreign_comment, {last.span.begin, marker_end});
      reading_.comment = as_own_comment(last.text);
      lexemes.pop_back();
    }
    mend_keywords(cursor_, dialect_, scope_);
    restore_word_order(cursor_, scope_);
    if (!cursor_.at_end()) read_statement();
    if (!cursor_.at_end()) throw Uncorrectable{};
    // A `;` that ends the line is harmless, but it is no part of a well-written one.
    const std::string_view after = dialect_.source()->text().substr(reading_.span.end, 2);
    if (after == ";\n" || after == ";") ++reading_.span.end;
  }

  const std::optional<Slip>& first_slip() const { return cursor_.first_slip(); }

 private:
  void read_statement() {
    const Lexeme head = cursor_.peek();
    if (at_label()) return read_label();
    const bool is_assigned = head.kind == Lexeme::Kind::Word && cursor_.at("=", 1);
    switch (is_assigned ? Role::None : head.role) {
      case Role::Print:
      case Role::Output: return read_print();
      case Role::Input: return assignments_.read_input();
      case Role::Create: return assignments_.read_declaration();
      case Role::Delete: return assignments_.read_deletion();
      case Role::If: return read_block(Intent::Kind::If, "if");
      case Role::While: return read_block(Intent::Kind::While, "while");
      case Role::For: return read_other_loop();
      case Role::Else:
      case Role::ElseIf: return read_else();
      case Role::OpenBody:
      case Role::CloseBody: return read_closer();
      case Role::Break: return add(Intent::Kind::Break, cursor_.take_as("break"));
      case Role::Stop: return read_stop();
      case Role::Mark: return read_mark();
      case Role::Goto: return read_goto();
      case Role::Pass: return cursor_.note(cause::spare_sign, cursor_.take().span);
      case Role::Lacking: {
        const Lack lack = lack_of(head.text);
        dialect_.refuse(*lack.cause, head.span, dialect_.spell(lack.keyword));
      }
      default: break;
    }
    if (head.kind == Lexeme::Kind::Word && cursor_.at("(", 1))
      dialect_.refuse(cause::no_functions, head.span);
    assignments_.read_assignment();
  }

  void read_print() {
    const bool has_line_break = drop_final_line_break();
    const bool ends_line = has_line_break || cursor_.at(Role::Print);
    const Lexeme word = cursor_.take_as(ends_line || !dialect_.has("output") ? "print" : "output");
    add(ends_line ? Intent::Kind::Print : Intent::Kind::Output, word);
    Terms list = expressions_.read_print_list();
    if (word.text == "printf" && list.size() > 1)
      dialect_.refuse(cause::text_with_fields, list.front().span);
    if (terms_.take_question()) throw Uncorrectable{};
    reading_.intents.back().terms = std::move(list);
  }

  /// The `endl` of C++ and the `\n` of C, which `print` makes needless.
  bool drop_final_line_break() {
    if (!cursor_.at(Role::Output) || !cursor_.peek().key.empty()) return false;
    std::vector<Lexeme>& lexemes = cursor_.lexemes();
    if (lexemes.back().text == "endl") {
      lexemes.pop_back();
      return true;
    }
    Lexeme& last = lexemes[lexemes.size() - (lexemes.back().key == ")" ? 2 : 1)];
    if (last.kind != Lexeme::Kind::Text || !last.text.ends_with("\\n")) return false;
    last.text.remove_suffix(2);
    return true;
  }

  void read_block(Intent::Kind kind, std::string_view keyword) {
    const Lexeme word = cursor_.take_as(keyword);
    add(kind, word);
    // A dialect without the keyword refuses it, however well the rest reads.
    if (!dialect_.has(keyword)) throw Uncorrectable{};
    reading_.intents.back().conditions = expressions_.read_conditions();
    if (terms_.take_question()) throw Uncorrectable{};
    skip_body_openers();
    if (cursor_.at_end() && !dialect_.has("then")) take_in_indented_line(word.span);
    read_inline_body();
  }

  void skip_body_openers() {
    while (cursor_.at(Role::OpenBody) || cursor_.at(",")) {
      const bool closes_blocks = cursor_.at("then");
      if (!cursor_.skip(","))
        cursor_.note(closes_blocks ? cause::early_closer : cause::spare_sign, cursor_.take().span);
    }
  }

  /// Where an `if` takes just one command, that command may have been put under it.
  void take_in_indented_line(Span keyword) {
    const std::optional<Span> line = sole_indented_line(*dialect_.source(), reading_.span);
    if (!line || !reading_.comment.empty()) return;
    const std::vector<Lexeme> body = scan_lexemes(dialect_, scope_, line->begin);
    if (body.empty() || body.back().span.end != line->end) return;
    cursor_.note(cause::body_on_same_line, keyword);
    cursor_.lexemes().insert(cursor_.lexemes().end(), body.begin(), body.end());
    reading_.span.end = line->end;
  }

  void read_inline_body() {
    if (cursor_.at_end()) return;
    std::vector<Lexeme>& lexemes = cursor_.lexemes();
    const bool is_closed = !cursor_.at(Lexeme::Kind::End, 1) &&
                           (lexemes.back().key == "then" || lexemes.back().key == "}");
    if (is_closed) lexemes.pop_back();
    // Read as text, an `else` on the same line would be printed.
    const auto is_else = [&](const Lexeme& word) {
      return word.role == Role::Else && word.span.begin > cursor_.peek().span.begin;
    };
    if (const auto word = std::find_if(lexemes.begin(), lexemes.end(), is_else);
        word != lexemes.end()) {
      add(Intent::Kind::Else, *word);
      throw Uncorrectable{};
    }
    if (dialect_.has("then")) cursor_.note(cause::own_command, cursor_.peek().span);
    read_statement();
    reading_.intents.push_back({.kind = Intent::Kind::Close, .is_implied = !is_closed});
  }

  void read_other_loop() {
    add(Intent::Kind::For, cursor_.take());
    throw Uncorrectable{};
  }

  void read_else() {
    const bool has_condition = cursor_.at(Role::ElseIf) || cursor_.at(Role::If, 1);
    add(Intent::Kind::Else, has_condition ? cursor_.take() : cursor_.take_as("else"));
    if (has_condition && dialect_.has("else")) {
      dialect_.refuse(
          cause::no_else_if, reading_.intents.back().span,
          std::string(dialect_.spell("else")) + "; " + std::string(dialect_.spell("if")));
    }
    skip_body_openers();
    read_inline_body();
  }

  void read_closer() {
    const Lexeme word = cursor_.peek();
    if (word.role == Role::OpenBody && word.kind == Lexeme::Kind::Sign)
      return cursor_.note(cause::spare_sign, cursor_.take().span);
    if (word.role == Role::OpenBody && unicode::fold_case(word.text) != "then" &&
        word.key != "then")
      throw Uncorrectable{};
    if (cursor_.at(Role::Else, 1) || cursor_.at(Role::ElseIf, 1)) {
      cursor_.note(cause::spare_sign, cursor_.take().span);
      return read_else();
    }
    add(Intent::Kind::Close, cursor_.take_as("then"));
  }

  void read_stop() {
    const Lexeme word = cursor_.peek();
    const bool names_block =
        cursor_.at(Role::If, 1) || cursor_.at(Role::While, 1) || cursor_.at(Role::For, 1);
    if (names_block) {
      cursor_.take();
      cursor_.take();
      cursor_.note(cause::foreign_word, cursor_.since(word.span), dialect_.spell("then"));
      return reading_.intents.push_back(
          {.kind = Intent::Kind::Close, .span = cursor_.since(word.span)});
    }
    add(Intent::Kind::Stop, cursor_.take_as("end"));
    const bool is_call = cursor_.skip("(");
    if (cursor_.peek().text == "0") cursor_.note(cause::spare_sign, cursor_.take().span);
    if (is_call) cursor_.expect(")");
  }

  /// `name:` or `:name`.
  bool at_label() const {
    const std::size_t name = cursor_.at(":") ? 1 : 0;
    return cursor_.at(Lexeme::Kind::Word, name) && cursor_.at(":", 1 - name) &&
           cursor_.at(Lexeme::Kind::End, 2) && !cursor_.at(Role::Else, name) &&
           dialect_.has("mark");
  }

  void read_label() {
    cursor_.note(cause::foreign_label, {cursor_.peek().span.begin, cursor_.peek(1).span.end},
                 "mark");
    add_with_mark(Intent::Kind::Mark, cursor_.peek());
  }

  void read_mark() { add_with_mark(Intent::Kind::Mark, cursor_.take_as("mark")); }

  void read_goto() {
    const Lexeme word = cursor_.take_as("goto");
    if (!dialect_.has("goto")) return add_with_mark(Intent::Kind::Goto, word);
    const bool is_counted = cursor_.at("line") || cursor_.at("offset");
    if (is_counted && !scope_.has(Space::Label, cursor_.peek(1).text))
      return read_counted_goto(word);
    if (cursor_.at(Lexeme::Kind::Number) && !scope_.has(Space::Label, cursor_.peek().text)) {
      dialect_.refuse(cause::counted_line, cursor_.peek().span, "goto");
    }
    if (is_counted || (cursor_.at(Role::Mark) && !cursor_.at(Lexeme::Kind::End, 1))) {
      cursor_.take_as("mark");
    } else {
      cursor_.note(cause::missing_word, cursor_.peek().span, "mark");
    }
    add_with_mark(Intent::Kind::Goto, word);
    Term& mark = reading_.intents.back().target;
    if (scope_.has(Space::Label, mark.text)) return;
    const std::optional<std::string> near = scope_.near(mark.text, Space::Label);
    if (!near) throw Uncorrectable{};
    cursor_.note(cause::as_reported, mark.span);
    mark.text = *near;
  }

  void read_counted_goto(const Lexeme& word) {
    add(Intent::Kind::Goto, word);
    const std::string_view unit = cursor_.take().key;
    if (cursor_.at(Lexeme::Kind::Word)) throw Uncorrectable{};
    Term count = terms_.read(Want::Number);
    if (count.kind != Term::Kind::Literal) throw Uncorrectable{};
    count.selector = unit;
    reading_.intents.back().target = std::move(count);
  }

  void add_with_mark(Intent::Kind kind, const Lexeme& word) {
    add(kind, word);
    cursor_.skip(":");
    reading_.intents.back().target = terms_.read_name(Space::Label);
    cursor_.skip(":");
  }

  void add(Intent::Kind kind, const Lexeme& word) {
    reading_.intents.push_back({.kind = kind, .span = word.span});
  }

  const Dialect& dialect_;
  const Scope& scope_;
  Reading& reading_;
  Cursor cursor_;
  TermReader terms_;
  ExpressionReader expressions_;
  AssignmentReader assignments_;
};

}  // namespace

Reading read_command(const Dialect& dialect, const Scope& scope, Span command) {
  Reading reading{command};
  std::optional<CommandReader> reader;
  try {
    reader.emplace(dialect, scope, reading).read();
    reading.is_understood = true;
  } catch (Uncorrectable& failure) {
    reading.is_refused = failure.reason.has_value();
    reading.slip = std::move(failure.reason);
  }
  if (reader && !reading.slip) reading.slip = reader->first_slip();
  return reading;
}

}  // namespace polyrun::turl
