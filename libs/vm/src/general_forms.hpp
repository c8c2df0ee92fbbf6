// The general forms are written as one switch for each family of opcodes. This makes a function of
// each case, so that no switch is left to run.
#pragma once

#include <utility>

#include "polyrun/vm/engine.hpp"

namespace polyrun::vm {

template <auto family, Op op>
void run_general_form(Engine& engine) {
  (engine.*family)(op);
}

/// `family` is a member function of Engine that takes an opcode, and is always inlined.
template <auto family, Op first, Op last>
void add_general_forms(Engine::GeneralForms& forms) {
  constexpr auto begin = static_cast<std::size_t>(first);
  [&]<std::size_t... offset>(std::index_sequence<offset...>) {
    ((forms[begin + offset] = run_general_form<family, static_cast<Op>(begin + offset)>), ...);
  }
  (std::make_index_sequence<static_cast<std::size_t>(last) - begin + 1>());
}

}  // namespace polyrun::vm
