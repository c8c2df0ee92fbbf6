#include "faults.hpp"

#include <string>
#include <utility>

#include "messages.hpp"
#include "polyrun/core/correction.hpp"
#include "polyrun/core/number_text.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::tyler {
namespace {

Diagnostic fault(std::string_view name, std::string message, Location location,
                 std::string hint = {}) {
  return {Severity::Error, std::string(name), std::move(message), std::move(location),
          std::move(hint)};
}

void offer(Diagnostic& diagnostic, Span span, std::string replacement, Locale locale) {
  const bool removes = replacement.empty();
  const std::string shown = excerpt(replacement);
  diagnostic.edit = Edit{span, std::move(replacement)};
  const std::string line = corrected_line(*diagnostic.location.source, *diagnostic.edit);
  diagnostic.hint = removes ? messages::remove_this(locale)
                            : messages::write_this(locale, {line.empty() ? shown : line});
}

void apply(const Correction& correction, Diagnostic& diagnostic, const Command& command,
           Locale locale) {
  diagnostic.message = (*correction.cause)(locale, {excerpt(correction.word), correction.detail});
  if (correction.command) return offer(diagnostic, command.span, *correction.command, locale);
  diagnostic.hint = (*correction.advice)(locale);
}

Diagnostic describe_call(const Program& program, const Command& command, const KindOf& kind_of,
                         Locale locale) {
  const Word& word = program.operand(command);
  const std::string name = excerpt(word.text());
  Diagnostic error = fault(messages::unknown_command, messages::no_such_exec(locale, {name}),
                           program.location(command, word));
  const bool stands_alone = word.text() == program.text(command);
  if (stands_alone && kind_of(word.text()) == Meaning::Kind::List) {
    error.message = messages::list_is_no_command(locale, {name});
    error.hint = messages::walk_it(locale, {name});
    error.edit = Edit{command.span, "r " + std::string(word.text())};
  } else if (const std::optional<Correction> correction =
                 correct_unknown(program.text(command), kind_of)) {
    apply(*correction, error, command, locale);
  }
  return error;
}

Diagnostic describe_walk(const Program& program, const Command& command, const KindOf& kind_of,
                         Locale locale) {
  const std::string_view word = program.operand(command).text();
  Diagnostic error = fault(messages::not_a_list, messages::no_such_list(locale, {excerpt(word)}),
                           program.location(command, program.operand(command)));
  if (kind_of(word) == Meaning::Kind::Exec) {
    error.message = messages::exec_is_no_list(locale, {excerpt(word)});
    offer(error, command.span, std::string(word), locale);
  } else if (word.starts_with('$') && kind_of(word.substr(1)) == Meaning::Kind::List) {
    error.message = messages::dollar_name(locale, {excerpt(word)});
    offer(error, error.location.span, std::string(word.substr(1)), locale);
  } else if (parse_integer(word)) {
    error.message = messages::no_count(locale);
    error.hint = messages::no_loops(locale);
  }
  return error;
}

std::optional<std::string> near_name(const Program& program, Definitions& definitions,
                                     std::string_view name, Meaning::Kind wanted) {
  NearName near(name);
  for (const NameId id : definitions.defined()) {
    if (definitions.meaning(id).kind == wanted) near.consider(program.names()[id]);
  }
  const Variables& outside = definitions.outside();
  for (std::uint32_t index = 0; index < outside.size(); ++index) {
    if (Definitions::kind_of(outside, index) == wanted) near.consider(outside.name(index));
  }
  return near.best();
}

}  // namespace

Diagnostic describe_fault(const Program& program, const Command& command, const KindOf& kind_of,
                          Locale locale) {
  const Location whole = program.location(command);
  switch (command.op) {
    case Op::Call: return describe_call(program, command, kind_of, locale);
    case Op::Walk: return describe_walk(program, command, kind_of, locale);
    case Op::ListWithoutName:
      return fault(messages::missing_operand, messages::list_needs_name(locale), whole,
                   messages::list_example(locale));
    case Op::ExecWithoutName:
      return fault(messages::missing_operand, messages::exec_needs_name(locale), whole,
                   messages::exec_example(locale));
    case Op::Repeat:
      return fault(messages::nothing_to_repeat, messages::no_line_above(locale), whole);
    default: break;
  }
  const Word& word = program.operand(command);
  const std::string name = excerpt(word.text());
  const bool is_reserved = command.op == Op::ReservedName;
  return fault(
      is_reserved ? messages::reserved_name : messages::missing_operand,
      (is_reserved ? messages::name_is_command : messages::exec_needs_code)(locale, {name}),
      program.location(command, word), messages::exec_example(locale));
}

Diagnostic describe_fault(const Program& program, const Command& command, Definitions& definitions,
                          bool seek_near_name, Locale locale) {
  const Variables& outside = definitions.outside();
  const auto kind_of = [&](std::string_view name) {
    const std::optional<NameId> id = program.names().find(name);
    const Meaning::Kind kind = id ? definitions.known_meaning(*id).kind : Meaning::Kind::NotFetched;
    if (kind != Meaning::Kind::NotFetched) return kind;
    const std::optional<std::uint32_t> index = outside.index_of(name);
    return index ? Definitions::kind_of(outside, *index) : Meaning::Kind::Plain;
  };
  Diagnostic error = describe_fault(program, command, kind_of, locale);
  if ((command.op != Op::Call && command.op != Op::Walk) || error.edit) return error;

  const std::string_view name = program.names()[program.operand(command).name];
  if (const auto index = outside.index_of(name)) {
    const Value::Kind found = outside.kind(*index);
    const Sentence& hint =
        found == Value::Kind::List ? messages::list_has_no_form : messages::has_no_form;
    error.hint = hint(locale, {excerpt(name), kind_name(found)});
  } else if (seek_near_name && error.hint.empty()) {
    const Meaning::Kind wanted = command.op == Op::Call ? Meaning::Kind::Exec : Meaning::Kind::List;
    if (auto near = near_name(program, definitions, name, wanted))
      offer(error, error.location.span, std::move(*near), locale);
  }
  if (error.hint.empty())
    error.hint =
        (command.op == Op::Call ? messages::define_it_first : messages::list_example)(locale);
  return error;
}

std::optional<Diagnostic> describe_slip(const Program& program, const Command& command,
                                        const KindOf& kind_of, Locale locale) {
  const std::optional<Correction> correction = correct_punctuation(program.text(command), kind_of);
  if (!correction) return std::nullopt;
  Diagnostic warning{.severity = Severity::Warning,
                     .name = std::string(messages::likely_slip),
                     .location = program.location(command)};
  apply(*correction, warning, command, locale);
  return warning;
}

}  // namespace polyrun::tyler
