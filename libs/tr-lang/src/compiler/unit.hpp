// What is compiled together: a program, and all it can reach of what earlier ones left behind.
// Inherited functions are compiled afresh each time, so every analysis sees the whole program.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "polyrun/core/value.hpp"
#include "syntax/program.hpp"

namespace polyrun::tr_lang {

/// From the word that opens a scope to its `son`.
struct WordRange {
  std::uint32_t first;
  std::uint32_t last;
};

/// A name that has a value before the program starts, or is a member of a block that does.
struct InheritedName {
  std::uint32_t name;
  /// A set of compiler::Type::Kind. A function has an entry to itself.
  std::uint8_t kinds;
  bool is_member;
  /// For a function: the word that begins its definition, and whether it is tied to a block.
  std::uint32_t definition = 0;
  bool homed = false;
};

struct Unit {
  const Program& program;
  /// The words from here on define inherited functions, and do not run by themselves.
  std::uint32_t main_end = 0;
  std::vector<InheritedName> inherited;
  bool inherits_stack = false;
  /// The main program ends in a call that the host makes. Whatever that call gives back is left by
  /// itself on a new level of the machine's stack, apart from any arguments that it did not take.
  bool ends_in_host_call = false;
  /// What HostCall words call.
  std::vector<std::shared_ptr<const HostFunction>> hosts;
};

/// The natives that compiled code calls, by index. One for each of Unit::hosts follows them.
enum NativeIndex : std::uint32_t {
  read_line_native,
  to_number_native,
  to_boolean_native,
  to_unknown_native,
  run_foreign_native,
  begin_word_native,
  begin_scope_native,
  first_host_native,
};

}  // namespace polyrun::tr_lang
