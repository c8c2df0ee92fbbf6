// Writes a script's bytecode, all in one function, from operations on data. It picks the cheapest
// instruction for each, reuses temporaries, and loads the constants that need a register just once,
// before the first command.
//
// For `a + 2` a frontend calls `calculate` with a's register and the constant 2. That emits
// `AddIntK t, a, 2` and returns the temporary t. `store(b, t)` then changes that instruction to
// write to b, and frees t.
//
// Each method uses up the data it is given: a temporary is free afterwards, and its text released.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "polyrun/bytecode/builder.hpp"
#include "polyrun/turl-common/datum.hpp"
#include "polyrun/turl-common/findings.hpp"

namespace polyrun::turl {

enum class Purpose : std::uint8_t {
  Run,
  /// Run without folding or analysis, to the same effect.
  RunPlainly,
  /// Learn what can be known without running. A certain fault is noted, and the code goes on.
  Survey,
};

class Emitter {
 public:
  explicit Emitter(Purpose purpose);

  Purpose purpose() const { return purpose_; }
  bytecode::Builder& builder() { return builder_; }
  bytecode::Program& program() { return program_; }

  /// The site of the instructions that follow.
  void at(bytecode::Site site);
  /// The same, at the start of a command that a survey should call unreachable if it is.
  void begin_command(bytecode::Site site);

  /// Has `reg` hold `value` from before the first command.
  void preset(bytecode::Register reg, std::int64_t value);
  Datum temporary(bytecode::Type type);
  void release(const Datum& datum);
  /// The register that holds `datum`, which is not used up.
  bytecode::Register register_of(const Datum& datum);
  void store(bytecode::Register target, const Datum& value);

  Datum calculate(Arithmetic operation, Width width, Datum left, Datum right);
  /// An integer in decimal; a text as it is.
  Datum to_text(const Datum& value);
  /// Compares two texts by code point, or two integers.
  Test compare(Comparison comparison, const Datum& left, const Datum& right);
  void jump_if(Test test, bytecode::Label target);
  void jump_unless(Test test, bytecode::Label target);
  /// 1 if the test holds, else 0.
  Datum truth(const Test& test);

  /// For a native without a result, returns a datum of no meaning.
  Datum call(std::uint32_t native, std::initializer_list<Datum> arguments);
  void print(std::span<const Datum> values);

  /// Faults with the frontend's own `code`.
  void fail(std::uint32_t code);
  /// Tells a survey of a fault that is certain here.
  void foresee(vm::FaultKind kind, std::int64_t left);
  /// Tells a survey that the code no longer shows where control goes or what exists.
  void lose_track() { on_track_ = false; }

  bytecode::Program finish() &&;
  /// In no particular order.
  std::vector<Finding> survey() &&;

 private:
  std::uint32_t constant_index(std::int64_t value);
  bytecode::Register new_preset(bytecode::Type type, bytecode::Op load, std::uint32_t constant);
  Datum produce(bytecode::Op op, bytecode::Type type, std::uint32_t b, std::uint32_t c = 0);
  Test compare_texts(Comparison comparison, const Datum& left, const Datum& right);
  bytecode::Function finish_function();

  Purpose purpose_;
  bytecode::Program program_;
  bytecode::Builder builder_;
  bytecode::Site site_ = 0;
  std::vector<bytecode::Instruction> prologue_;
  std::vector<bytecode::Register> free_integers_;
  std::vector<bytecode::Register> free_texts_;
  std::unordered_map<std::int64_t, bytecode::Register> integer_registers_;
  /// By index in Program::texts.
  std::vector<bytecode::Register> text_registers_;
  /// The register that a survey's `begin_command` writes, to leave a trace in the code.
  bytecode::Register command_marker_ = bytecode::no_register;
  std::vector<Finding> findings_;
  bool on_track_ = true;

  friend class Concatenation;
};

/// Joins texts, and integers in decimal, into a register as they are evaluated.
class Concatenation {
 public:
  /// Unless `in_place`, the target changes only in `finish`. In place it changes once a third piece
  /// is added, and the text that it holds can grow without being copied.
  Concatenation(Emitter& emitter, bytecode::Register target, bool in_place);

  void add(const Datum& piece);
  void finish();

 private:
  void add_pending_text();
  void extend(bytecode::Op op, std::uint32_t right);

  Emitter& emitter_;
  bytecode::Register target_;
  Datum sum_;
  /// Everything before the pending text: a first piece that has not been copied yet, or `sum_`.
  std::optional<Datum> head_;
  /// Constant pieces in a row, which take one instruction together.
  std::string pending_text_;
};

}  // namespace polyrun::turl
