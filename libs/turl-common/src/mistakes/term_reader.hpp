// Reads one operand leniently: with or without its type word, quotes or `value`.
// Every method throws Uncorrectable where it cannot tell what was meant.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "cursor.hpp"

namespace polyrun::turl {

/// What the place of an operand calls for, which decides how a bare word or digits are read.
enum class Want : std::uint8_t {
  Anything,
  Number,
  /// Text that may run on for several words.
  Text,
  /// Text of one word, because a command follows it.
  Word,
};

class TermReader {
 public:
  TermReader(Cursor& cursor, const Dialect& dialect, const Scope& scope)
      : cursor_(cursor), dialect_(dialect), scope_(scope) {}

  Term read(Want want);
  /// A text with `{name}` fields comes apart into several terms; anything else gives one.
  std::vector<Term> read_pieces(Want want);

  /// Takes the words of a type, if they come next and a name follows them.
  std::optional<Space> read_type();
  /// The name that comes next, as a variable of the given type, if any. It need not exist.
  Term read_name(std::optional<Space> type);
  /// Makes `variable` the one that exists and was probably meant. False if there is none.
  bool resolve(Term& variable, bool has_type);
  /// Reads the selector after a list's name, if `variable` is a list.
  void read_selector(Term& variable);
  [[noreturn]] void refuse_unknown(const Term& variable) const;

  /// The question of an `input("...")` that was read, which must be printed beforehand.
  std::optional<Term> take_question() { return std::exchange(question_, std::nullopt); }
  /// Inside the brackets of a call, commas and `)` end unquoted text.
  void enter_call() { is_in_call_ = true; }

 private:
  Term read_after_value(Want want);
  Term read_bare_word(Want want);
  Term read_typed_variable(Space type);
  Term read_conversion(Want want);
  Term read_input(Want want);
  Term read_number(Want want);
  std::optional<Term> read_truth_word(Want want);
  Term read_quoted();
  Term read_unquoted(Want want);
  void read_index(Term& element);

  bool at_number() const;
  bool starts_operand(std::size_t ahead) const;
  bool ends_text() const;

  Cursor& cursor_;
  const Dialect& dialect_;
  const Scope& scope_;
  std::optional<Term> question_;
  bool is_in_call_ = false;
};

}  // namespace polyrun::turl
