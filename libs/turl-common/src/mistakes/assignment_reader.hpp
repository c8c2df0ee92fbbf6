// Reads the commands that make, change, fill or remove variables, and adds their intents. Every
// method throws Uncorrectable where it cannot tell what was meant.
#pragma once

#include <optional>
#include <vector>

#include "expression_reader.hpp"

namespace polyrun::turl {

class AssignmentReader {
 public:
  AssignmentReader(Cursor& cursor, const Dialect& dialect, const Scope& scope, TermReader& terms,
                   ExpressionReader& expressions, std::vector<Intent>& intents)
      : cursor_(cursor),
        dialect_(dialect),
        scope_(scope),
        terms_(terms),
        expressions_(expressions),
        intents_(intents) {}

  /// From `create`, `let` or the like.
  void read_declaration();
  /// From the target, or from the `++` before it.
  void read_assignment();
  void read_input();
  void read_deletion();

 private:
  void declare(std::optional<Space> type, bool may_exist);
  std::optional<Space> read_late_type();
  void read_new_list(Term list, bool has_type);
  void read_append(Term list);
  void read_change(const Term& target, std::optional<Lexeme> step);
  void read_right_side(Intent::Kind kind, const Term& target, bool has_type);
  void add_change(const Term& target, std::string_view sign, Span place, Terms terms);
  bool at_equals() const;
  [[noreturn]] void refuse_untyped(const Term& variable) const;

  Cursor& cursor_;
  const Dialect& dialect_;
  const Scope& scope_;
  TermReader& terms_;
  ExpressionReader& expressions_;
  std::vector<Intent>& intents_;
};

}  // namespace polyrun::turl
