// Reads operands in company: a calculation, a list to print, or conditions. Every method throws
// Uncorrectable where it cannot tell what was meant, or where Turl cannot say it in one command.
#pragma once

#include <string_view>
#include <vector>

#include "term_reader.hpp"

namespace polyrun::turl {

using Terms = std::vector<Term>;

class ExpressionReader {
 public:
  ExpressionReader(Cursor& cursor, const Dialect& dialect, TermReader& terms)
      : cursor_(cursor), dialect_(dialect), terms_(terms) {}

  /// Gives terms that mean the same from left to right: `2 + 3 * n` comes out as `3 * n + 2`.
  Terms read_calculation(Want want);
  Terms read_print_list();
  std::vector<Condition> read_conditions();

  /// `(left) sign (right)`, as terms to be taken from left to right.
  Terms combine(Terms left, std::string_view sign, Span place, Terms right) const;

 private:
  Terms read_sum(Want want);
  Terms read_product(Want want);
  Terms read_factor(Want want);
  Condition read_condition();
  Term read_side(Want want);
  bool read_print_separator(Terms& list, bool is_call);

  bool has_type_words() const;
  void refuse_missing_operators() const;
  void refuse_calculation() const;
  void note_bare_number(const Term& term);

  Cursor& cursor_;
  const Dialect& dialect_;
  TermReader& terms_;
  /// The writer expects `*` to come before `+`, as at school.
  bool has_precedence_ = false;
};

}  // namespace polyrun::turl
