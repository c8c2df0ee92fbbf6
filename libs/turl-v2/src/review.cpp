#include "review.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "numerals.hpp"
#include "polyrun/turl-common/mistakes/causes.hpp"
#include "reporter.hpp"

namespace polyrun::turl_v2 {
namespace {

using turl::Space;
using Operands = std::span<const Operand>;

class Reviewer {
 public:
  Reviewer(const Dialect& dialect, const Syntax& syntax, const turl::NameAdvisor& advisor,
           bool compat)
      : dialect_(dialect),
        syntax_(syntax),
        compat_(compat),
        review_(dialect, syntax.names, advisor) {}

  turl::Review review() && {
    preview_marks();
    const std::vector<Command>& commands = syntax_.commands;
    for (auto first = commands.begin(); first != commands.end();) {
      // An `if` is reviewed together with the command that it guards.
      const auto end = std::find_if(first + 1, commands.end(),
                                    [](const Command& each) { return !each.is_guarded; });
      std::for_each(first, end, [&](const Command& command) { describe(command); });
      const Command& last = *(end - 1);
      follows_mark_ = follows_mark_ || last.kind == CommandKind::Mark;
      const bool in_loop = (follows_mark_ || first->span.begin > first_meant_mark_) &&
                           first->span.begin < last_jump_;
      review_.finish_command({first->span.begin, last.span.end},
                             {.may_repeat = in_loop && last.kind != CommandKind::Create});
      first = end;
    }
    return std::move(review_);
  }

 private:
  void preview_marks() {
    for (const Command& command : syntax_.commands) {
      const bool is_unknown = command.kind == CommandKind::Unknown;
      const bool may_jump = command.kind == CommandKind::GotoMark ||
                            (command.is_faulty && command.kind == CommandKind::If);
      if (may_jump) last_jump_ = command.span.begin;
      if ((is_unknown || has_colon(command)) && review_.preview_mark(command.span, is_unknown)) {
        first_meant_mark_ = std::min(first_meant_mark_, command.span.begin);
      }
    }
  }

  /// True for `mark top:`, if some jump goes to `top`.
  bool has_colon(const Command& command) const {
    if (command.kind != CommandKind::Mark || command.is_faulty) return false;
    const std::string_view name = syntax_.text_of(syntax_.operands_of(command)[0]);
    if (!name.ends_with(':')) return false;
    const auto meant = syntax_.names.find(Space::Label, name.substr(0, name.size() - 1));
    return meant && !syntax_.names.usage(*meant).defined;
  }

  void describe(const Command& command) {
    const Operands operands = syntax_.operands_of(command);
    const bool creates = command.kind == CommandKind::Create && !operands.empty();
    if (creates) review_.note_creation(operands[0].id, operands[0].span);
    if (command.is_faulty) {
      const bool is_v1 = is_from_other_dialect(syntax_, syntax_.problems[next_problem_++]);
      return review_.note_malformed(is_v1 ? say::other_dialect.in(syntax_.locale) : "");
    }
    if (creates && review_.scope().exists(operands[0].id)) review_.note_risk(operands[0].span);

    switch (command.kind) {
      case CommandKind::Create:
      case CommandKind::Assign: return describe_typemath(command, operands);
      case CommandKind::If: return describe_comparison(operands[0], operands[1]);
      case CommandKind::Delete: return describe_deletion(operands);
      case CommandKind::Mark:
        if (has_colon(command))
          review_.note_doubt(dialect_.slip(turl::cause::foreign_label, operands[0].span, "mark"));
        return describe_spare_words(command, operands[0].span.end);
      case CommandKind::GotoMark:
        review_.note_use(operands[0].id, operands[0].span);
        return describe_spare_words(command, operands[0].span.end);
      case CommandKind::GotoLine:
      case CommandKind::GotoOffset:
        if (syntax_.text_of(operands[0]).starts_with('-')) review_.note_risk(operands[0].span);
        return describe_spare_words(command, operands[0].span.end);
      case CommandKind::End: {
        const bool is_quoted = syntax_.source->text(command.span).starts_with('"');
        return describe_spare_words(
            command, command.span.begin + (is_quoted ? sizeof("\"end\"") : sizeof("end")) - 1);
      }
      default:
        for (const Operand& operand : operands) describe(operand);
        if (!operands.empty()) describe_open_quote(operands.back());
    }
  }

  void describe(const Operand& operand) {
    if (operand.is_literal) return review_.note_literal(syntax_.text_of(operand), operand.span);
    // `number 7` is the integer, unless a variable has that name.
    if (review_.scope().exists(operand.id) ||
        (is_number(operand) && parse_integer(syntax_.text_of(operand))))
      return;
    review_.note_use(operand.id, operand.span);
  }

  /// A quote may stay open, but hardly over a variable, as in `print value "Total: number n`.
  void describe_open_quote(const Operand& last) {
    if (!last.is_literal || syntax_.open_quotes.empty()) return;
    const std::string_view written = syntax_.source->text(last.span);
    if (std::count(written.begin(), written.end(), '"') != 1) return;
    for (const Space space : {Space::Integer, Space::Text}) {
      const std::size_t type = written.rfind(' ' + std::string(type_word(space)) + ' ');
      if (type == std::string_view::npos) continue;
      if (!review_.scope().has(space, written.substr(type + type_word(space).size() + 2))) continue;
      review_.note_doubt(
          dialect_.slip(say::swallowed_operand,
                        {last.span.begin + static_cast<std::uint32_t>(type) + 1, last.span.end}));
    }
  }

  void describe_typemath(const Command& command, Operands operands) {
    if (command.kind == CommandKind::Assign) review_.note_use(operands[0].id, operands[0].span);
    for (const Operand& term : operands.subspan(1)) {
      describe(term);
      if (!term.is_literal || !is_number(operands[0])) continue;
      const std::optional<std::int64_t> number = read_number(syntax_.text_of(term), compat_);
      if (!number) review_.note_failure(term.span);
      if (number == 0 && term.joiner == turl::Arithmetic::Divide) review_.note_risk(term.span);
      if (number == 0 && command.operation == Key::OverAssign && operands.size() == 2)
        review_.note_risk(command.span);
    }
  }

  void describe_comparison(const Operand& left, const Operand& right) {
    describe(left);
    describe(right);
    if (left.is_literal && is_number(right))
      review_.note_tested_literal(syntax_.text_of(left), left.span);
    if (right.is_literal && is_number(left))
      review_.note_tested_literal(syntax_.text_of(right), right.span);
    if (left.is_literal && right.is_literal && looks_like_integer(syntax_.text_of(right))) {
      review_.note_tested_literal(syntax_.text_of(left), left.span);
    }
  }

  void describe_deletion(Operands operands) {
    for (const Operand& operand : operands) {
      if (!compat_) review_.note_use(operand.id, operand.span);
      review_.note_deletion(operand.id);
    }
  }

  void describe_spare_words(const Command& command, std::size_t used_end) {
    if (used_end >= command.span.end) return;
    const std::size_t begin = syntax_.source->text().find_first_not_of(" \t,", used_end);
    review_.note_doubt(
        dialect_.slip(say::spare_words, {static_cast<std::uint32_t>(begin), command.span.end}));
  }

  bool is_number(const Operand& operand) const {
    return !operand.is_literal && syntax_.names.space(operand.id) == Space::Integer;
  }

  const Dialect& dialect_;
  const Syntax& syntax_;
  bool compat_;
  turl::Review review_;
  std::size_t next_problem_ = 0;
  /// Whatever lies between the first mark and the last jump is taken to be in a loop.
  bool follows_mark_ = false;
  std::uint32_t first_meant_mark_ = UINT32_MAX;
  std::uint32_t last_jump_ = 0;
};

}  // namespace

turl::Review review_program(const Dialect& dialect, const Syntax& syntax,
                            const turl::NameAdvisor& advisor, bool compat) {
  return Reviewer(dialect, syntax, advisor, compat).review();
}

}  // namespace polyrun::turl_v2
