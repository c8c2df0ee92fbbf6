// Groups the mentions of each name that could ever mean the same variable.
//
// Scope is dynamic, so a read may see a binding in any function that can be among its callers.
//
//   işlev göster x de son            this x is in one group with the x of `a`,
//   işlev a 1 -> x göster son
//   işlev b 2 -> x x de son          and the x of `b` is a group of its own.
//
// The answer errs towards joining: renaming a whole group never changes what a program does.
#pragma once

#include <vector>

#include "polyrun/core/frontend.hpp"

namespace polyrun::tr_lang {

std::vector<Mention> find_mentions(const SourcePtr& source, const Frontend& frontend,
                                   Workspace& workspace);

}  // namespace polyrun::tr_lang
