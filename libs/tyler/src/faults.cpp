#include "faults.hpp"

#include "messages.hpp"
#include "polyrun/core/unicode.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::tyler {
namespace {

Diagnostic fault(std::string_view name, std::string message, Location location,
                 std::string_view hint = {}) {
  return {Severity::Error, std::string(name), std::move(message), std::move(location),
          std::string(hint)};
}

bool is_command_in_capitals(std::string_view word) {
  return word.size() == 1 && keyword_index(unicode::fold_case(word)) >= 0;
}

Diagnostic unknown_command(std::string_view word, Location location) {
  if (is_command_in_capitals(word)) {
    return fault(messages::unknown_command,
                 fill(messages::command_in_capitals, {unicode::fold_case(word), word}),
                 std::move(location));
  }
  const bool is_comment = word.starts_with('#') || word.starts_with("//");
  return fault(messages::unknown_command, fill(messages::no_such_exec, {excerpt(word)}),
               std::move(location), is_comment ? messages::no_comments : "");
}

std::string near_name_hint(const Program& program, Definitions& definitions, std::string_view name,
                           Meaning::Kind wanted) {
  NearName near(name);
  for (const NameId id : definitions.defined()) {
    if (definitions.meaning(id).kind == wanted) near.consider(program.names()[id]);
  }
  const Variables& outside = definitions.outside();
  for (std::uint32_t index = 0; index < outside.size(); ++index) {
    if (Definitions::kind_of(outside, index) == wanted) near.consider(outside.name(index));
  }
  return near.best() ? fill(messages::did_you_mean, {excerpt(*near.best())}) : "";
}

}  // namespace

Diagnostic describe_fault(const Program& program, const Command& command) {
  if (command.word_count == 0) {
    const Location location = program.location(command);
    switch (command.op) {
      case Op::ListWithoutName:
        return fault(messages::missing_operand, std::string(messages::list_needs_name), location,
                     messages::list_example);
      case Op::ExecWithoutName:
        return fault(messages::missing_operand, std::string(messages::exec_needs_name), location,
                     messages::exec_example);
      default:
        return fault(messages::nothing_to_repeat, std::string(messages::no_line_above), location);
    }
  }
  const Word& word = program.operand(command);
  const Location location = program.location(command, word);
  const std::string name = excerpt(word.text());
  switch (command.op) {
    case Op::ExecWithoutCode:
      return fault(messages::missing_operand, fill(messages::exec_needs_code, {name}), location,
                   messages::exec_example);
    case Op::ReservedName:
      return fault(messages::reserved_name, fill(messages::name_is_command, {name}), location);
    case Op::Walk:
      return fault(messages::not_a_list, fill(messages::no_such_list, {name}), location);
    default: return unknown_command(word.text(), location);
  }
}

Diagnostic describe_fault(const Program& program, const Command& command, Definitions& definitions,
                          bool seek_near_name) {
  Diagnostic diagnostic = describe_fault(program, command);
  if (command.op != Op::Call && command.op != Op::Walk) return diagnostic;

  const NameId id = program.operand(command).name;
  const Meaning::Kind kind = definitions.meaning(id).kind;
  const std::string_view name = program.names()[id];
  const std::string shown = excerpt(name);
  if (kind == Meaning::Kind::List) {
    diagnostic.message = fill(messages::list_is_no_command, {shown});
    diagnostic.hint = fill(messages::walk_it, {shown});
  } else if (kind == Meaning::Kind::Exec) {
    diagnostic.message = fill(messages::exec_is_no_list, {shown});
    diagnostic.hint = fill(messages::call_it, {shown});
  } else if (const auto index = definitions.outside().index_of(name)) {
    const Value::Kind found = definitions.outside().kind(*index);
    diagnostic.hint = found == Value::Kind::List
                          ? fill(messages::list_has_no_form, {shown})
                          : fill(messages::has_no_form, {shown, kind_name(found)});
  } else if (seek_near_name && diagnostic.hint.empty() && !is_command_in_capitals(name)) {
    diagnostic.hint =
        near_name_hint(program, definitions, name,
                       command.op == Op::Call ? Meaning::Kind::Exec : Meaning::Kind::List);
  }
  return diagnostic;
}

}  // namespace polyrun::tyler
