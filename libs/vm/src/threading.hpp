// Turns bytecode into Threaded code, choosing each instruction's handler from its surroundings.
#pragma once

#include <cstdint>

#include "polyrun/vm/engine.hpp"

namespace polyrun::vm {

/// Fills Engine::code and the tables it points to.
void thread_program(Engine& engine);

/// Undoes chaining and loop inversion, so that control may come and go at any instruction.
void thread_plainly(Engine& engine, std::uint32_t function);

}  // namespace polyrun::vm
