// A program made ready to run on one heap: its threaded code, and the heap's own keys, shapes and
// objects for what the bytecode only numbers.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <unordered_map>
#include <vector>

#include "polyrun/bytecode/arithmetic.hpp"
#include "polyrun/vm/threaded.hpp"

namespace polyrun::vm {

class LinkedProgram {
 public:
  /// Makes a definition for each callable that `shared_definitions` does not reach to.
  LinkedProgram(Program compiled, Heap& heap, std::vector<Definition*> shared_definitions);
  LinkedProgram(const LinkedProgram&) = delete;
  LinkedProgram& operator=(const LinkedProgram&) = delete;
  ~LinkedProgram();

  // Each borrows a constant, and makes it on its first use.
  Box literal(std::uint32_t text) {
    if (!literals[text].is_object()) literals[text] = heap_.literal(source.texts[text]);
    return literals[text];
  }
  Box function_value(std::uint32_t callable);
  Box empty_text() { return literal(empty_text_); }

  std::uint32_t function_at(const Threaded* ip) const;
  const Instruction& instruction_at(const Threaded* ip) const;
  /// The cell for a record's key, if the program mentions that name.
  std::optional<std::uint32_t> cell_of(std::uint32_t member_key) const;
  /// The function that Invoke runs for a function value.
  std::uint32_t invoked_by(const Closure& closure) const;

  Program source;

  // None of these moves once the program is linked, so native code may hold their addresses.
  std::vector<Threaded> code;
  std::vector<Routine> routines;
  /// Null where the constant has not been used yet.
  std::vector<Box> literals;
  std::vector<Box> function_values;
  /// For each of the program's keys, the heap's key for the same name. Instructions and cells use
  /// the former, and records the latter.
  std::vector<std::uint32_t> member_keys;
  /// For each of Program::callables.
  std::vector<Definition*> definitions;
  /// For each of Program::shapes.
  std::vector<Shape*> shapes;

  // What the payloads of `code` point to.
  std::deque<CallPlan> call_plans;
  std::deque<Divisor> divisors;
  std::deque<MemberAccess> member_accesses;
  std::deque<RecordPlan> record_plans;
  std::deque<NativePlan> native_plans;

 private:
  Heap& heap_;
  std::uint32_t empty_text_;
  std::deque<Definition> own_definitions_;
  std::unordered_map<const Definition*, std::uint32_t> invocable_;
  /// The inverse of `member_keys`, where the two keys differ.
  std::unordered_map<std::uint32_t, std::uint32_t> renumbered_keys_;
};

}  // namespace polyrun::vm
