// Runs programs. Each is compiled on its own, against the variables that exist when it starts.
#pragma once

#include <memory>

#include "polyrun/core/frontend.hpp"
#include "polyrun/vm/machine.hpp"

namespace polyrun::turl_v2 {

std::unique_ptr<Session> make_session(const Frontend& frontend, vm::NativeTierFactory native_tier);

}  // namespace polyrun::turl_v2
