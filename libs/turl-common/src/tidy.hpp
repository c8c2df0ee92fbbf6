// Removes from a script's bytecode what a compiler that sees one command at a time has to leave in:
// checks that cannot fail, the flags behind them, jumps over jumps, and copies. No pass changes
// which jumps go backward or their sites, so a run takes the same steps and stops in the same
// place.
#pragma once

#include <span>

#include "polyrun/bytecode/program.hpp"

namespace polyrun::turl {

void tidy(bytecode::Function& main, std::span<const bytecode::Slot> constants);

}  // namespace polyrun::turl
