#include "compiler.hpp"

#include <algorithm>
#include <vector>

#include "natives.hpp"
#include "numerals.hpp"
#include "reporter.hpp"

namespace polyrun::turl_v2 {
namespace {

using turl::Comparison;
using turl::Datum;
using turl::NameId;
using turl::Space;
using turl::Test;
using Operands = std::span<const Operand>;

/// One side of a comparison.
struct Side {
  Datum datum;
  /// What it reads as, if that is known to be an integer.
  std::optional<Datum> integer;

  bool is_never_integer() const { return datum.is_constant() && !integer; }
};

class Compiler {
 public:
  Compiler(const Syntax& syntax, bool compat, turl::Emitter& emitter, turl::VariableSet& variables,
           turl::Observer& observer)
      : syntax_(syntax),
        compat_(compat),
        emitter_(emitter),
        builder_(emitter.builder()),
        variables_(variables),
        observer_(observer),
        natives_(emitter.program(), syntax, compat) {}

  void compile() {
    prepare();
    if (syntax_.first_line > 0) builder_.jump(bytecode::Op::Jump, lines_[syntax_.first_line]);
    for (const Command& command : syntax_.commands) {
      if (command.starts_line()) start_line();
      if (command.kind != CommandKind::Mark) {
        compile_command(command);
      } else if (!command.is_faulty) {
        builder_.bind(marks_[syntax_.operands_of(command)[0].id]);
      }
    }
    start_line();
  }

 private:
  void prepare() {
    const auto line_count = std::count_if(syntax_.commands.begin(), syntax_.commands.end(),
                                          [](const Command& each) { return each.starts_line(); });
    lines_.resize(line_count + 1);
    for (bytecode::Label& line : lines_) line = builder_.new_label();
    marks_.resize(syntax_.names.size());
    for (NameId id = 0; id < syntax_.names.size(); ++id) {
      if (syntax_.names.space(id) == Space::Label) marks_[id] = builder_.new_label();
      const std::optional<std::int64_t> number = stand_in(id);
      if (number && variables_.may_exist(id) && !variables_.is_inherited(id)) {
        emitter_.preset(variables_.place(id), *number);
      }
    }
  }

  void start_line() { builder_.bind(lines_[next_line_++]); }

  void compile_command(const Command& command) {
    const Operands operands = syntax_.operands_of(command);
    site_ = syntax_.site_of(command);
    emitter_.begin_command(site_);
    observer_.step(site_);
    if (command.is_faulty) return compile_faulty(command);
    switch (command.kind) {
      case CommandKind::Create: return compile_create(command, operands);
      case CommandKind::Assign: return compile_assignment(command, operands);
      case CommandKind::Delete: return compile_delete(operands);
      case CommandKind::Input: return compile_input(operands);
      case CommandKind::Print: return compile_print(operands, "\n");
      case CommandKind::Output: return compile_print(operands, "");
      case CommandKind::If: return compile_if(command, operands);
      case CommandKind::GotoMark: return goto_mark(operands[0]);
      case CommandKind::GotoLine: return goto_line(operands[0], 0);
      case CommandKind::GotoOffset: return goto_line(operands[0], next_line_ - 1);
      default: return builder_.emit(bytecode::Op::Halt);
    }
  }

  void compile_faulty(const Command& command) {
    const CommandKind kind = command.kind;
    fail(Failure::FaultyCommand);
    if (kind != CommandKind::Print && kind != CommandKind::Output && kind != CommandKind::Assign &&
        kind != CommandKind::Input) {
      emitter_.lose_track();
    }
  }

  void compile_create(const Command& command, Operands operands) {
    const Operand& target = operands[0];
    at(target);
    variables_.require_absent(target.id);
    // The variable is created only if its right side succeeds. Meanwhile it reads as 0 or empty.
    being_created_ = target.id;
    compile_typemath(command, operands);
    being_created_.reset();
    variables_.note_created(target.id);
    observer_.bound(target.id);
  }

  void compile_assignment(const Command& command, Operands operands) {
    const Operand& target = operands[0];
    at(target);
    variables_.require(target.id);
    compile_typemath(command, operands);
    variables_.note_assigned(target.id);
    observer_.bound(target.id);
  }

  void compile_typemath(const Command& command, Operands operands) {
    const NameId target = operands[0].id;
    const Operands terms = operands.subspan(1);
    const std::optional<turl::Arithmetic> compound = as_compound_assignment(command.operation);
    if (syntax_.names.space(target) == Space::Text)
      return join(target, compound.has_value(), terms);

    Datum result = terms.empty() ? Datum::of(0) : calculate(terms);
    if (compound) {
      emitter_.at(site_);
      result = emitter_.calculate(*compound, turl::Width::Wide, value_of(target), result);
    }
    emitter_.store(variables_.place(target), result);
  }

  Datum calculate(Operands terms) {
    Datum result = evaluate_number(terms[0]);
    for (const Operand& term : terms.subspan(1)) {
      result = emitter_.calculate(term.joiner, turl::Width::Wide, result, evaluate_number(term));
    }
    return result;
  }

  void join(NameId target, bool appends, Operands terms) {
    const Operands late = terms.subspan(std::min<std::size_t>(terms.size(), appends ? 1 : 2));
    const bool is_read_late = std::any_of(late.begin(), late.end(), [&](const Operand& term) {
      return !term.is_literal && term.id == target;
    });
    const bool in_place = late.empty() || !(is_read_late || variables_.are_kept());
    turl::Concatenation text(emitter_, variables_.place(target), in_place);
    if (appends) text.add(value_of(target));
    for (const Operand& term : terms) text.add(evaluate(term));
    text.finish();
  }

  void compile_delete(Operands operands) {
    // All are checked first, so that a command that fails deletes nothing.
    if (!compat_ && variables_.are_kept()) {
      for (const Operand& operand : operands) require(operand);
    }
    for (const Operand& operand : operands) {
      if (!compat_) require(operand);
      variables_.erase(operand.id);
      if (const std::optional<std::int64_t> number = stand_in(operand.id)) {
        emitter_.store(variables_.place(operand.id), Datum::of(*number));
      }
      observer_.deleted(operand.id);
    }
  }

  void compile_input(Operands operands) {
    for (const Operand& operand : operands) {
      require(operand);
      const bool is_number = space_of(operand) == Space::Integer;
      const std::uint32_t read = is_number ? natives_.input_number : natives_.input_string;
      emitter_.store(variables_.place(operand.id), emitter_.call(read, {}));
      variables_.note_assigned(operand.id);
      observer_.bound(operand.id);
    }
  }

  void compile_print(Operands operands, std::string_view ending) {
    std::vector<Datum> values;
    values.reserve(operands.size() + 1);
    for (const Operand& operand : operands) values.push_back(evaluate(operand));
    values.push_back(Datum::of(ending));
    emitter_.at(site_);
    emitter_.print(values);
  }

  void compile_if(const Command& command, Operands operands) {
    const Side left = evaluate_side(operands[0]);
    const Side right = evaluate_side(operands[1]);
    emitter_.at(site_);
    const Test test =
        compare(as_comparison(command.operation).value_or(Comparison::Equal), left, right);
    emitter_.jump_unless(observer_.tested(test), lines_[next_line_]);
  }

  Test compare(Comparison comparison, const Side& left, const Side& right) {
    const bool has_number = !left.datum.is_text() || !right.datum.is_text();
    if (left.is_never_integer() || right.is_never_integer() ||
        (is_equality(comparison) && !has_number)) {
      const Datum left_text = emitter_.to_text(left.datum);
      return emitter_.compare(comparison, left_text, emitter_.to_text(right.datum));
    }
    if (left.integer && right.integer) return {comparison, *left.integer, *right.integer};

    const Datum zero = Datum::of(0);
    if (!right.datum.is_text()) {
      return {comparison, zero, emitter_.call(natives_.order_mixed, {right.datum, left.datum})};
    }
    const std::uint32_t order = has_number ? natives_.order_mixed : natives_.order_texts;
    return {comparison, emitter_.call(order, {left.datum, right.datum}), zero};
  }

  void goto_mark(const Operand& mark) {
    if (syntax_.names.usage(mark.id).defined) return jump(marks_[mark.id]);
    fail_to_jump(mark, Failure::MissingMark);
  }

  void goto_line(const Operand& count, std::int64_t base) {
    // Any count beyond the number of lines has the same effect, however many digits it has.
    const auto far = static_cast<std::int64_t>(lines_.size()) + 1;
    const std::string_view digits = leading_integer(syntax_.text_of(count));
    const std::int64_t distance =
        std::clamp(parse_integer(digits).value_or(digits.starts_with('-') ? -far : far), -far, far);
    const std::int64_t line = base + distance + (compat_ ? 1 : 0);
    if (line < 0) return fail_to_jump(count, Failure::NegativeLine);
    jump(lines_[std::min<std::size_t>(line, lines_.size() - 1)]);
  }

  void jump(bytecode::Label target) { builder_.jump(bytecode::Op::Jump, target); }

  void fail_to_jump(const Operand& target, Failure failure) {
    at(target);
    fail(failure);
    emitter_.lose_track();
  }

  Datum evaluate(const Operand& operand) {
    at(operand);
    if (operand.is_literal) return Datum::of(syntax_.text_of(operand));
    if (const std::optional<std::int64_t> number = stand_in(operand.id)) {
      if (!variables_.may_exist(operand.id)) return Datum::of(*number);
    } else if (being_created_ != operand.id) {
      variables_.require(operand.id);
    }
    return value_of(operand.id);
  }

  Datum evaluate_number(const Operand& operand) {
    const Datum value = evaluate(operand);
    if (!value.is_text()) return value;
    if (!value.is_constant()) return emitter_.call(natives_.to_number, {value});
    if (const auto number = read_number(value.text, compat_)) return Datum::of(*number);
    fail(Failure::NotANumber);
    return emitter_.temporary(bytecode::Type::Int);
  }

  Side evaluate_side(const Operand& operand) {
    const Datum value = evaluate(operand);
    if (!value.is_text()) return {value, value};
    const auto number = value.is_constant() ? parse_integer(value.text) : std::nullopt;
    return {value, number ? std::optional(Datum::of(*number)) : std::nullopt};
  }

  Datum value_of(NameId id) const {
    if (being_created_ != id) return variables_.value(id);
    return syntax_.names.space(id) == Space::Text ? Datum::of(std::string_view()) : Datum::of(0);
  }

  /// A number variable may have a name such as `5`, which reads as that integer while the variable
  /// does not exist. Its register holds the integer meanwhile, so that reading it needs no test.
  std::optional<std::int64_t> stand_in(NameId id) const {
    if (syntax_.names.space(id) != Space::Integer) return std::nullopt;
    return parse_integer(syntax_.names.name(id));
  }

  void require(const Operand& variable) {
    at(variable);
    variables_.require(variable.id);
  }

  Space space_of(const Operand& variable) const { return syntax_.names.space(variable.id); }
  void at(const Operand& operand) { emitter_.at(syntax_.site_of(operand)); }
  void fail(Failure failure) { emitter_.fail(static_cast<std::uint32_t>(failure)); }

  const Syntax& syntax_;
  bool compat_;
  turl::Emitter& emitter_;
  bytecode::Builder& builder_;
  turl::VariableSet& variables_;
  turl::Observer& observer_;
  Natives natives_;
  /// The start of each line, and then the end of the program.
  std::vector<bytecode::Label> lines_;
  /// By NameId.
  std::vector<bytecode::Label> marks_;
  std::uint32_t next_line_ = 0;
  bytecode::Site site_ = 0;
  std::optional<NameId> being_created_;
};

}  // namespace

void compile(const Syntax& syntax, bool compat, turl::Emitter& emitter,
             turl::VariableSet& variables, turl::Observer& observer) {
  Compiler(syntax, compat, emitter, variables, observer).compile();
}

}  // namespace polyrun::turl_v2
