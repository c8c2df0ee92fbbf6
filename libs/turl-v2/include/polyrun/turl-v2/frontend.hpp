// Turl v2: 64-bit numbers, strings, marks and goto, compiled to typed bytecode.
#pragma once

#include <memory>

#include "polyrun/core/frontend.hpp"
#include "polyrun/vm/machine.hpp"

namespace polyrun::turl_v2 {

/// Without a `native_tier`, programs are always interpreted.
std::shared_ptr<const Frontend> make_frontend(vm::NativeTierFactory native_tier = nullptr);

}  // namespace polyrun::turl_v2
