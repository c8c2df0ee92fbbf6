#include "review.hpp"

#include <utility>

#include "numerals.hpp"
#include "polyrun/turl-common/mistakes/indentation.hpp"
#include "reporter.hpp"

namespace polyrun::turl_v1 {
namespace {

class Reviewer {
 public:
  Reviewer(const Dialect& dialect, const Syntax& syntax, const turl::NameAdvisor& advisor)
      : syntax_(syntax), review_(dialect, syntax.names, advisor) {}

  turl::Review review() && {
    for (const Command& command : syntax_.commands) {
      describe(command);
      review_.finish_command(command.span,
                             {.is_closed_later = command.is_faulty && is_closed_later(command)});
    }
    return std::move(review_);
  }

 private:
  void describe(const Command& command) {
    Nodes nodes = syntax_.nodes_of(command);
    const bool has_target = !nodes.empty() && (command.kind == CommandKind::Create ||
                                               command.kind == CommandKind::Assign);
    const bool creates = has_target && command.kind == CommandKind::Create;
    if (creates) review_.note_creation(nodes[0].id, nodes[0].span);
    if (command.is_faulty) {
      const bool is_v2 = is_from_other_dialect(syntax_, syntax_.problems[next_problem_++]);
      return review_.note_malformed(is_v2 ? say::other_dialect.in(syntax_.locale) : "");
    }

    const bool calculates = has_target && holds_bytes(nodes[0]);
    for (const Node& node : nodes.subspan(creates ? 1 : 0)) {
      if (node.kind == NodeKind::Variable) review_.note_use(node.id, node.span);
      if (node.kind == NodeKind::Index && syntax_.literals[node.id].starts_with('-'))
        review_.note_failure(node.span);
      if (node.kind == NodeKind::Literal) describe_literal(node, nodes, calculates);
    }
    const bool tests = command.kind == CommandKind::If || command.kind == CommandKind::While;
    if (tests && nodes.back().kind == NodeKind::Literal)
      review_.note_tested_literal(syntax_.literals[nodes.back().id], nodes.back().span);
    if (command.kind == CommandKind::Delete && !syntax_.names.usage(nodes[0].id).built_in)
      review_.note_deletion(nodes[0].id);
  }

  void describe_literal(const Node& literal, Nodes nodes, bool calculates) {
    const std::string_view text = syntax_.literals[literal.id];
    review_.note_literal(text, literal.span);
    if (!(calculates && literal.ends_operand) && !is_compared_with_byte(literal, nodes)) return;
    const std::optional<std::int64_t> byte = read_byte(text);
    if (!byte) review_.note_failure(literal.span);
    if (byte == 0 && literal.joiner == turl::Arithmetic::Divide) review_.note_risk(literal.span);
  }

  /// Nodes are in postfix order, so a Condition comes right after its two sides.
  bool is_compared_with_byte(const Node& literal, Nodes nodes) const {
    const auto index = static_cast<std::size_t>(&literal - nodes.data());
    const auto is_condition = [&](std::size_t at) {
      return at < nodes.size() && nodes[at].kind == NodeKind::Condition;
    };
    const auto is_byte = [&](const Node& side) {
      return (side.kind == NodeKind::Variable || side.kind == NodeKind::Element) &&
             holds_bytes(side);
    };
    return (is_condition(index + 1) && is_byte(nodes[index - 1])) ||
           (is_condition(index + 2) && is_byte(nodes[index + 1]));
  }

  bool holds_bytes(const Node& variable) const {
    return Syntax::holds_bytes(syntax_.names.space(variable.id));
  }

  /// For `if byte n print value hi`, whether its `then` has been written further down.
  bool is_closed_later(const Command& command) const {
    if (command.kind == CommandKind::Unknown) return false;
    if (syntax_.problems.back().message != &say::open_block) return true;
    if (&command == &syntax_.commands.back()) return false;
    const Command& next = *(&command + 1);
    return (next.kind == CommandKind::Then || next.kind == CommandKind::Else) &&
           turl::indentation_before(*syntax_.source, next.span.begin) ==
               turl::indentation_before(*syntax_.source, command.span.begin);
  }

  const Syntax& syntax_;
  turl::Review review_;
  std::size_t next_problem_ = 0;
};

}  // namespace

turl::Review review_program(const Dialect& dialect, const Syntax& syntax,
                            const turl::NameAdvisor& advisor) {
  return Reviewer(dialect, syntax, advisor).review();
}

}  // namespace polyrun::turl_v1
