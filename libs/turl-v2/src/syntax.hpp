// A parsed program: flat arrays of commands and their operands, in the order of the source.
//
// An `if` is a command of its own, followed by the command it guards, so a chain of any length
// needs no recursion. A faulty command stays in place with its problem, since it only fails when
// reached.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "keywords.hpp"
#include "messages.hpp"
#include "polyrun/core/name_table.hpp"
#include "polyrun/turl-common/names.hpp"

namespace polyrun::turl_v2 {

struct Operand {
  /// With its type word.
  Span span;
  /// Into Syntax::literals or Syntax::names.
  std::uint32_t id = 0;
  bool is_literal = false;
  /// In typemath, the operator before it.
  turl::Arithmetic joiner = turl::Arithmetic::Add;
};

enum class CommandKind : std::uint8_t {
  /// The first operand is the target and the others are typemath.
  Create,
  Assign,
  Delete,
  Input,
  Print,
  Output,
  If,
  Mark,
  GotoMark,
  GotoLine,
  GotoOffset,
  End,
  Unknown,
};

struct Command {
  Span span;
  std::uint32_t first_operand = 0;
  CommandKind kind = CommandKind::Unknown;
  /// The assignment operator of typemath, or the comparison of an `if`.
  Key operation = Key::None;
  /// It follows an `if`, and is part of that line.
  bool is_guarded = false;
  bool is_faulty = false;

  bool starts_line() const { return !is_guarded && kind != CommandKind::Mark; }
};

struct Problem {
  const Message* message;
  Span span;
  std::uint32_t command;
  /// The keywords that could stand at `span`, for a hint.
  KeySet wanted;
};

struct Syntax {
  SourcePtr source;
  /// The language of every message about this program.
  Locale locale = Locale::English;
  std::vector<Command> commands;
  std::vector<Operand> operands;
  turl::Names names;
  NameTable literals;
  /// One for each faulty command, in order.
  std::vector<Problem> problems;
  std::vector<Span> open_quotes;
  /// Where the run starts, as `goto line` counts. Only a REPL starts anywhere but at the top.
  std::uint32_t first_line = 0;

  std::span<const Operand> operands_of(const Command& command) const {
    const std::size_t end =
        &command == &commands.back() ? operands.size() : (&command + 1)->first_operand;
    return std::span(operands).subspan(command.first_operand, end - command.first_operand);
  }
  /// A literal's text, or a name.
  std::string_view text_of(const Operand& operand) const {
    return operand.is_literal ? literals[operand.id] : names.name(operand.id);
  }

  // Sites number commands and operands in turn.
  bytecode::Site site_of(const Command& command) const {
    return static_cast<bytecode::Site>(2 * (&command - commands.data()));
  }
  bytecode::Site site_of(const Operand& operand) const {
    return static_cast<bytecode::Site>(2 * (&operand - operands.data()) + 1);
  }
  const Operand& operand_at(bytecode::Site site) const { return operands[site / 2]; }
  Location locate(bytecode::Site site) const {
    if (commands.empty()) return {source, {}};
    return {source, site % 2 == 0 ? commands[site / 2].span : operand_at(site).span};
  }
};

}  // namespace polyrun::turl_v2
