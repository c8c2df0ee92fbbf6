// Checks what both tiers take on trust: that every operand is in range and of the type its opcode
// names, that calls match their callees, and that control never runs off a function's end.
#pragma once

#include <optional>
#include <string>

#include "polyrun/bytecode/program.hpp"

namespace polyrun::bytecode {

/// The first thing wrong with `program`, if anything is.
std::optional<std::string> find_malformation(const Program& program);

}  // namespace polyrun::bytecode
