// Loads a program for running, and first warns of what `check` would find wrong with it.
#pragma once

#include "polyrun/core/frontend.hpp"
#include "syntax/program.hpp"
#include "tools/name_census.hpp"
#include "tools/review.hpp"

namespace polyrun::tr_lang {

struct LoadedProgram {
  Program program;
  /// Its slips explain any values that the run leaves over, and perhaps an error.
  Review review;
};

/// Throws as `load_program` does, but an error that comes of a slip names the slip.
LoadedProgram load_and_forewarn(const SourcePtr& source, const Frontend& frontend,
                                Workspace& workspace, const Surroundings& surroundings);

/// Makes an error that has ended a run of `program` name the slip behind it. An error takes its
/// advice from the warning that foretold it, so if warnings are off, this looks for that warning
/// now.
void trace_to_slip(Error& error, const Program& program, const Review& review,
                   const Frontend& frontend, Workspace& workspace,
                   const Surroundings& surroundings);

}  // namespace polyrun::tr_lang
