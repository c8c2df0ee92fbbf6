// Bytecode as text, beside the source lines it came from.
#pragma once

#include <functional>

#include "polyrun/core/io.hpp"
#include "polyrun/core/source.hpp"
#include "polyrun/vm/program.hpp"

namespace polyrun::vm {

void disassemble(const Program& program, const std::function<Location(Site)>& locate,
                 Output& output);

}  // namespace polyrun::vm
