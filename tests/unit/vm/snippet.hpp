// A main function that is written by hand and then run many times. Its inputs arrive in observed
// registers, so that the JIT cannot fold them and must compute with the code that it generates.
#pragma once

#include <gtest/gtest.h>

#include <initializer_list>
#include <memory>
#include <utility>

#include "unit/vm/rig.hpp"

namespace polyrun::vm {

class Snippet {
 public:
  explicit Snippet(JitMode jit, Limits limits = {})
      : rig(jit, limits), is_native_(POLYRUN_HAS_JIT && jit == JitMode::On) {}

  /// A register that the test can fill before a run and read after it.
  Register variable(Type type) { return code.add_register(type, true); }

  Register constant(double number) {
    const Register reg = code.add_register(Type::Float);
    code.emit(Op::LoadFloat, reg, program.add_constant({.number = number}));
    return reg;
  }

  /// The first use ends the main function, and puts it before those in `program`.
  Machine& machine() {
    if (!machine_) {
      code.emit(Op::Halt);
      program.functions.insert(program.functions.begin(), std::move(code).finish());
      // NOLINTNEXTLINE(modernize-make-unique): a Machine cannot be moved.
      machine_.reset(new Machine(rig.load(std::move(program))));
    }
    return *machine_;
  }

  /// Fails the test if native code was asked for and the run had none.
  void run(std::initializer_list<std::pair<Register, Slot>> inputs) {
    machine().restart();
    for (const auto& [reg, value] : inputs) machine_->main_register(reg) = value;
    machine_->run();
    ASSERT_EQ(rig.log.empty(), !is_native_);
    for (const std::string& line : rig.log) ASSERT_TRUE(line.starts_with("compiled")) << line;
  }

  Slot operator[](Register reg) const { return machine_->main_register(reg); }
  Slot text(std::string_view bytes) { return {.box = machine().heap().text(bytes)}; }

  /// Whether native code, if there is any, was compiled exactly this often.
  bool was_compiled(std::size_t times) const { return rig.log.size() == (is_native_ ? times : 0); }

  Rig rig;
  Program program;
  Builder code{"main"};

 private:
  bool is_native_;
  std::unique_ptr<Machine> machine_;
};

}  // namespace polyrun::vm
