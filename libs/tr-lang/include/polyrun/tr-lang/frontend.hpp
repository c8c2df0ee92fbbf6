// tr-lang: a stack language with Turkish keywords, whose binary operators wait for their operands.
#pragma once

#include <memory>

#include "polyrun/core/frontend.hpp"
#include "polyrun/vm/machine.hpp"

namespace polyrun::tr_lang {

/// Without a native tier, programs are interpreted.
std::shared_ptr<const Frontend> make_frontend(vm::NativeTierFactory native_tier = nullptr);

}  // namespace polyrun::tr_lang
