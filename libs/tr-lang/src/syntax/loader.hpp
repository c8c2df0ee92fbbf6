// From a main file to a whole program: parses it, and finds, parses and copies in its imports.
#pragma once

#include "polyrun/core/frontend.hpp"
#include "syntax/program.hpp"

namespace polyrun::tr_lang {

/// The program is well bracketed, and has Return only inside functions. Throws Error for the first
/// thing that is wrong, or Stop.
Program load_program(const SourcePtr& source, const Frontend& frontend, Workspace& workspace);

}  // namespace polyrun::tr_lang
