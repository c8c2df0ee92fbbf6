// Runs tr-lang programs: compiles each with whatever earlier ones left it, and keeps the results.
#pragma once

#include <memory>

#include "polyrun/core/frontend.hpp"
#include "polyrun/vm/machine.hpp"

namespace polyrun::tr_lang {

std::unique_ptr<Session> make_session(const Frontend& frontend, vm::NativeTierFactory native_tier);

}  // namespace polyrun::tr_lang
