// A parsed program: flat arrays of commands and of the nodes that their operands are made of.
//
// Nodes are in postfix order, and blocks are just their opening and closing commands, so nothing
// needs recursion however deeply it nests.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "keywords.hpp"
#include "messages.hpp"
#include "polyrun/core/name_table.hpp"
#include "polyrun/turl-common/names.hpp"

namespace polyrun::turl_v1 {

enum class NodeKind : std::uint8_t {
  /// `id` is into Syntax::literals.
  Literal,
  /// The integer after `at`, in Syntax::literals.
  Index,
  /// `id` is into Syntax::names. A list gives no value, and starts an Element or stands alone.
  Variable,
  /// `key` is the type that it reads.
  Input,
  /// Of the list `id`. `key` is First, Last, New, or At with the index before it.
  Element,
  /// Compares the two operands before it by `key`.
  Condition,
};

struct Node {
  /// With all its parts.
  Span span;
  std::uint32_t id = 0;
  NodeKind kind = NodeKind::Literal;
  Key key = Key::None;
  /// It is the last node of one of its command's operands.
  bool ends_operand = false;
  /// On such a node after `=`, the operator before the operand.
  turl::Arithmetic joiner = turl::Arithmetic::Add;
};

using Nodes = std::span<const Node>;

/// Splits the first operand off `nodes`.
inline Nodes take_operand(Nodes& nodes) {
  std::size_t size = 1;
  while (!nodes[size - 1].ends_operand) ++size;
  const Nodes operand = nodes.first(size);
  nodes = nodes.subspan(size);
  return operand;
}

enum class CommandKind : std::uint8_t {
  /// The first operand is the target and the others are the right side.
  Create,
  Assign,
  Delete,
  Print,
  /// An operand that stands alone.
  Evaluate,
  If,
  While,
  /// Between the two branches of an `if`.
  Else,
  /// Opens a block of its own.
  LoneElse,
  Then,
  /// Closes nothing.
  LoneThen,
  Break,
  End,
  Unknown,
};

struct Command {
  Span span;
  std::uint32_t first_node = 0;
  CommandKind kind = CommandKind::Unknown;
  /// Its nodes may be incomplete, but it still opens or closes its block.
  bool is_faulty = false;
};

struct Problem {
  const Message* message;
  Span span;
  /// The keywords that could stand at `span`, for a hint.
  KeySet wanted;
};

struct Syntax {
  SourcePtr source;
  Spellings spellings;
  /// The language of every message about this program.
  Locale locale = Locale::English;
  std::vector<Command> commands;
  std::vector<Node> nodes;
  turl::Names names;
  NameTable literals;
  /// Those of faulty commands in order, and then the blocks left open.
  std::vector<Problem> problems;
  /// The first block that passes Limits::max_nesting.
  std::optional<Span> too_deep;
  bool has_lone_else = false;

  Nodes nodes_of(const Command& command) const {
    const std::size_t end =
        &command == &commands.back() ? nodes.size() : (&command + 1)->first_node;
    return Nodes(nodes).subspan(command.first_node, end - command.first_node);
  }
  /// `byte`, `string`, `list byte` or `list string`, as this program spells it.
  std::string type_words(turl::Space space) const {
    const std::string& item = spellings[holds_bytes(space) ? Key::Byte : Key::String];
    return is_list(space) ? spellings[Key::List] + " " + item : item;
  }
  static bool holds_bytes(turl::Space space) {
    return space == turl::Space::Integer || space == turl::Space::ByteList;
  }
  static bool is_list(turl::Space space) {
    return space == turl::Space::ByteList || space == turl::Space::TextList;
  }

  // Sites number commands and nodes in turn.
  bytecode::Site site_of(const Command& command) const {
    return static_cast<bytecode::Site>(2 * (&command - commands.data()));
  }
  bytecode::Site site_of(const Node& node) const {
    return static_cast<bytecode::Site>(2 * (&node - nodes.data()) + 1);
  }
  const Node& node_at(bytecode::Site site) const { return nodes[site / 2]; }
  Location locate(bytecode::Site site) const {
    if (commands.empty()) return {source, {}};
    return {source, site % 2 == 0 ? commands[site / 2].span : node_at(site).span};
  }
};

}  // namespace polyrun::turl_v1
