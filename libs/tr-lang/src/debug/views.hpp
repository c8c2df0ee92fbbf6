// tr-lang's values as a debugger shows them.
#pragma once

#include <string_view>

#include "polyrun/core/view.hpp"
#include "polyrun/vm/machine.hpp"

namespace polyrun::tr_lang {

View view_of(const vm::Machine& machine, std::string_view name, vm::Box value);
/// From its bottom to its top.
View stack_view(const vm::Machine& machine);

}  // namespace polyrun::tr_lang
