// What is believed about the types of names and the stack effects of functions.
//
// The two depend on each other, since `ise` pops a second value unless the first is a boolean. So
// the program is compiled optimistically from what is believed so far; compiling widens whatever
// proves too narrow; and the first round that widens nothing has produced correct code.
//
// In `0 -> x` followed by a loop that ends in `'a' -> x`, the first round compiles the loop for a
// number, and then widens x to a number or a text. The second compiles it for both, and is the
// last.
#pragma once

#include <cstdint>
#include <vector>

#include "compiler/analysis.hpp"
#include "compiler/types.hpp"

namespace polyrun::tr_lang::compiler {

inline constexpr std::uint32_t most_parameters = 8;

/// How a function gets its arguments and gives its result.
enum class Convention : std::uint8_t {
  /// In registers. For a function that takes and gives the same number of values on every path.
  Registers,
  /// On the machine's stack, which suits any function and any call.
  Stack,
};

struct Signature {
  enum class Exit : std::uint8_t { Never, WithNothing, WithValue };

  bool needs_stack = false;
  std::uint8_t parameter_count = 0;
  Exit exit = Exit::Never;
  Type result;
  /// What callers had on their stacks, top first. May run past `parameter_count`.
  std::vector<Type> offered;
};

/// The values that are in registers where two paths meet, bottom first.
struct StackLayout {
  bool known = false;
  std::vector<Type> types;
};

class Facts {
 public:
  /// Unless `optimistic`, everything starts as wide as it can be, and so one round is enough.
  Facts(const Analysis& analysis, bool optimistic);

  bool optimistic() const { return optimistic_; }
  /// Whether anything has widened since the last call.
  bool take_change() { return std::exchange(changed_, false); }
  void note_change() { changed_ = true; }
  /// Returns whether `fact` widened.
  bool widen(Type& fact, Type observed);

  /// Notes that `word` binds a value of this type.
  void bind(std::uint32_t word, Type type);
  Type version(std::uint32_t version) const;
  /// `settled` if the top level is sure to have bound the name for good.
  Type cell(std::uint32_t name, bool settled) const;
  /// Impossible if `block` cannot have such a member.
  Type member(Type block, std::uint32_t name) const;
  /// Covers every value that a block binds to this variable.
  Type block_variable(std::uint32_t variable) const;
  bool surely_has_member(Type block, std::uint32_t name) const;

  Type stack() const { return stack_; }
  void push_on_stack(Type type) { widen(stack_, type.varying()); }

  Signature& signature(std::uint32_t function) { return signatures_[function]; }
  bool block_needs_stack(std::uint32_t block) const { return signatures_[block].needs_stack; }
  /// For a function or a block.
  void require_stack(std::uint32_t scope);

 private:
  void inherit(const InheritedName& inherited);
  Type widest(std::uint32_t name) const;
  Type any_member(std::uint32_t name) const;
  bool is_closed_block(Type block) const;

  const Analysis& analysis_;
  bool optimistic_;
  bool changed_ = false;
  std::vector<Type> versions_;
  /// By variable, for those of blocks.
  std::vector<Type> members_;
  // By name.
  std::vector<Type> cells_;
  std::vector<Type> members_by_name_;
  /// Of everything on the machine's stack.
  Type stack_;
  std::vector<Signature> signatures_;
};

}  // namespace polyrun::tr_lang::compiler
