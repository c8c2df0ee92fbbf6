// What the writer of a faulty command was trying to say, in terms that belong to neither Turl.
//
// The headers of this folder answer mistakes in three steps. A lenient reader, which knows the
// habits of other languages, turns the command into intents and notes the first slip it meets. A
// Dialect writes the intents out as it would have them. The Review offers that text as the
// correction, provided that the real parser accepts it. For example:
//
//     if n == 3: print("yes")                       as typed
//     If(n = 3), Print("yes"), Close                its intents
//     if number n = value 3 print value "yes"       as Turl v2 writes them
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "polyrun/core/source.hpp"
#include "polyrun/turl-common/names.hpp"

namespace polyrun::turl {

/// An operand, or the target of an assignment. Keywords are held in their standard spelling.
struct Term {
  enum class Kind : std::uint8_t { Literal, Variable, Element, Input };

  Kind kind = Kind::Literal;
  /// Of an Element, the list's.
  Space space = Space::Text;
  /// A literal's text, or a name.
  std::string text = {};
  Span span = {};
  bool is_quoted = false;
  /// An integer that was written without `value`.
  bool is_bare = false;
  /// In a calculation, the operator before it.
  std::string_view joiner = "+";
  /// Of an Element: `first`, `last`, `new`, or `at` or `byte` and then `index`.
  std::string_view selector = {};
  std::string index = {};

  bool is_number() const { return space == Space::Integer || space == Space::ByteList; }
};

/// Without a comparison, it asks whether `left` is neither 0 nor empty.
struct Condition {
  Term left;
  std::string_view comparison = {};
  Term right = {};
  /// The `and` before it, if any.
  Span joiner = {};
};

struct Intent {
  // clang-format off
  enum class Kind : std::uint8_t {
    Print, Output, Create, Assign, Delete, If, While, For, Else, Close, Break, Stop, Goto, Mark
  };
  // clang-format on

  Kind kind;
  /// The word that introduced it.
  Span span = {};
  /// A variable, an element or a mark.
  Term target = {};
  /// For `+=` and its like, the operator without the `=`.
  std::string_view compound = {};
  /// What is printed, or a calculation to be done from left to right.
  std::vector<Term> terms = {};
  /// All of them must hold.
  std::vector<Condition> conditions = {};
  /// A Close that nobody typed, after a body on the line of its `if` or `while`.
  bool is_implied = false;
};

/// One thing that is wrong with a command, already worded.
struct Slip {
  Span span;
  /// Empty if the error that the command causes says it well enough.
  std::string message = {};
  /// What to do, for when no corrected line can be offered.
  std::string advice = {};
};

/// Thrown by the reader and by dialects when a command cannot be put right in its place.
struct Uncorrectable {
  /// Unset if the command was simply not understood.
  std::optional<Slip> reason = {};
};

}  // namespace polyrun::turl
