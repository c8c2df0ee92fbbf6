// Turl v1: bytes, strings, lists and structured control, compiled to typed bytecode.
#pragma once

#include <memory>

#include "polyrun/core/frontend.hpp"
#include "polyrun/vm/machine.hpp"

namespace polyrun::turl_v1 {

/// Without a `native_tier`, programs are always interpreted.
std::shared_ptr<const Frontend> make_frontend(vm::NativeTierFactory native_tier = nullptr);

}  // namespace polyrun::turl_v1
