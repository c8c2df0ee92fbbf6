// Turns bytecode into Threaded code, choosing each instruction's handler from its surroundings.
#pragma once

#include <cstdint>

#include "polyrun/vm/linked_program.hpp"

namespace polyrun::vm {

/// Fills LinkedProgram::code and the tables it points to.
void thread_program(LinkedProgram& program);

/// Undoes chaining and loop inversion, so that control may come and go at any instruction.
void thread_plainly(LinkedProgram& program, std::uint32_t function);

}  // namespace polyrun::vm
