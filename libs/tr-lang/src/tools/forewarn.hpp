// Loads a program for running, and first warns of what `check` would find wrong with it.
#pragma once

#include <cstddef>

#include "polyrun/core/frontend.hpp"
#include "syntax/program.hpp"

namespace polyrun::tr_lang {

struct LoadedProgram {
  Program program;
  /// A slip was warned of, which explains any values that the run leaves over.
  bool has_slips = false;
};

/// `stack_height` is how many values the program starts with. Throws as `load_program` does, but an
/// error that comes of a slip names the slip.
LoadedProgram load_and_forewarn(const SourcePtr& source, const Frontend& frontend, Runtime& runtime,
                                std::size_t stack_height);

}  // namespace polyrun::tr_lang
