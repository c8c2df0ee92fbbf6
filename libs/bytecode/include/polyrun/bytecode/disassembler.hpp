// Bytecode as text, beside the source lines it came from.
#pragma once

#include <functional>

#include "polyrun/bytecode/program.hpp"
#include "polyrun/core/io.hpp"
#include "polyrun/core/source.hpp"

namespace polyrun::bytecode {

void disassemble(const Program& program, const std::function<Location(Site)>& locate,
                 Output& output);

}  // namespace polyrun::bytecode
