// Writes a script's bytecode, all in one function, from operations on data. It picks the cheapest
// instruction for each, reuses temporaries, and loads the constants that need a register just once,
// before the first command.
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

#include "polyrun/script/datum.hpp"
#include "polyrun/script/findings.hpp"
#include "polyrun/vm/builder.hpp"

namespace polyrun::script {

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
  vm::Builder& builder() { return builder_; }
  vm::Program& program() { return program_; }

  /// The site of the instructions that follow.
  void at(vm::Site site);
  /// The same, at the start of a command that a survey should call unreachable if it is.
  void begin_command(vm::Site site);

  /// Has `reg` hold `value` from before the first command.
  void preset(vm::Register reg, std::int64_t value);
  Datum temporary(vm::Type type);
  void release(const Datum& datum);
  /// The register that holds `datum`, which is not used up.
  vm::Register register_of(const Datum& datum);
  void store(vm::Register target, const Datum& value);

  Datum calculate(Arithmetic operation, Width width, Datum left, Datum right);
  /// An integer in decimal; a text as it is.
  Datum to_text(const Datum& value);
  /// Compares two texts by code point, or two integers.
  Test compare(Comparison comparison, const Datum& left, const Datum& right);
  void jump_if(Test test, vm::Label target);
  void jump_unless(Test test, vm::Label target);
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

  vm::Program finish() &&;
  /// In no particular order.
  std::vector<Finding> survey() &&;

 private:
  std::uint32_t constant_index(std::int64_t value);
  vm::Register new_preset(vm::Type type, vm::Op load, std::uint32_t constant);
  Datum produce(vm::Op op, vm::Type type, std::uint32_t b, std::uint32_t c = 0);
  Test compare_texts(Comparison comparison, const Datum& left, const Datum& right);
  vm::Function finish_function();

  Purpose purpose_;
  vm::Program program_;
  vm::Builder builder_;
  vm::Site site_ = 0;
  std::vector<vm::Instruction> prologue_;
  std::vector<vm::Register> free_integers_;
  std::vector<vm::Register> free_texts_;
  std::unordered_map<std::int64_t, vm::Register> integer_registers_;
  /// By index in Program::texts.
  std::vector<vm::Register> text_registers_;
  /// The register that a survey's `begin_command` writes, to leave a trace in the code.
  vm::Register command_marker_ = vm::no_register;
  std::vector<Finding> findings_;
  bool on_track_ = true;

  friend class Concatenation;
};

/// Joins texts, and integers in decimal, into a register as they are evaluated.
class Concatenation {
 public:
  /// Unless `in_place`, the target changes only in `finish`. In place it changes once a third piece
  /// is added, and the text that it holds can grow without being copied.
  Concatenation(Emitter& emitter, vm::Register target, bool in_place);

  void add(const Datum& piece);
  void finish();

 private:
  void add_pending_text();
  void extend(vm::Op op, std::uint32_t right);

  Emitter& emitter_;
  vm::Register target_;
  Datum sum_;
  /// Everything before the pending text: a first piece that has not been copied yet, or `sum_`.
  std::optional<Datum> head_;
  /// Constant pieces in a row, which take one instruction together.
  std::string pending_text_;
};

}  // namespace polyrun::script
