// Printing and comparing values. Records nest without limit, so neither recurses.
#pragma once

#include <functional>
#include <string_view>

#include "polyrun/core/budget.hpp"
#include "polyrun/core/number_text.hpp"
#include "polyrun/vm/bytecode_names.hpp"
#include "polyrun/vm/heap.hpp"

namespace polyrun::vm {

/// The text of a number, a boolean, a text or null.
std::string_view spell_scalar(const Program& program, Box value, NumberBuffer& buffer);

/// Gives `write` the text of any value, piece by piece, for as long as it returns true.
void spell(const Program& program, const Heap& heap, Box value,
           const std::function<bool(std::string_view)>& write);

/// Values of different types are unequal, and records compare member by member.
bool equal(Box left, Box right, Budget& budget);

}  // namespace polyrun::vm
