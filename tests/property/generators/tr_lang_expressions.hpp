// Well-typed tr-lang expressions. A name always holds the same type, whoever binds it, so a read is
// safe under dynamic scope as long as some binding is certain to exist.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "property/generators/dice.hpp"

namespace polyrun::test {

/// An Object is a block with at least `a`, `s`, and `yöntem`, a function from a number to a number.
enum class Type { Number, Text, Boolean, Any, Object };

struct Variable {
  /// A name, or a path such as `m1:a`.
  std::string name;
  Type type;
};

struct Callee {
  std::string name;
  std::vector<Type> parameters;
  std::optional<Type> result;
  bool always_returns = true;
  /// A number that its caller must have bound; empty for none.
  std::string free_name;
  /// Its first argument counts down to zero.
  bool is_recursive = false;
};

/// What is certain to be bound at some point of a program.
struct Visible {
  std::vector<Variable> variables;
  std::vector<Callee> functions;

  bool has(const std::string& name) const;
};

class Expressions {
 public:
  /// The features of one program. Leaving most out of most programs lets the optimiser's analyses
  /// succeed often, and fail for one reason at a time.
  struct Style {
    bool odd_numbers;
    bool texts;
    bool mixed_types;
    bool input;
  };

  Expressions(Dice& dice, const Visible& visible, Style style)
      : dice_(dice), visible_(visible), style_(style) {}

  /// Leaves one value on the stack and no operator waiting. An Object must be visible to ask for.
  std::string of(Type type, int depth = 2);
  std::string call(const Callee& callee, int depth = 1);
  bool can_make(Type type) const;

 private:
  std::string number(int depth);
  std::string number_literal();
  std::string text(int depth);
  std::string boolean(int depth);
  std::string any(int depth);
  std::optional<std::string> variable(Type type);
  std::optional<std::string> call_for(Type type, int depth);

  Dice& dice_;
  const Visible& visible_;
  Style style_;
};

}  // namespace polyrun::test
