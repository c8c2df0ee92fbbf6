// What a processor's folder provides. Nothing outside that folder knows an instruction or a
// register.
#pragma once

#include "code_memory.hpp"
#include "native_state.hpp"

namespace polyrun::jit::target {

/// Whether this processor, as the system has set it up, can run the code.
bool is_supported();

const RegisterFile& register_file();

/// Runs a unit that takes a frame over, until it returns or
/// exits. What it returns is left in the first register of that bank in NativeState::registers.
using Gateway = void (*)(Tables* tables, const void* code);

struct Stubs {
  Gateway gateway;
  /// Where native code jumps to exit.
  const void* exit;
};

/// Nothing if executable memory is refused.
std::optional<Stubs> build_stubs(CodeMemory& memory, vm::Engine& engine);

/// Sets the unit's code and frame size. Returns false, and leaves it as it was, if it cannot.
bool generate(const ir::Graph& graph, Unit& unit, Tables& tables, const Stubs& stubs,
              CodeMemory& memory);

}  // namespace polyrun::jit::target
