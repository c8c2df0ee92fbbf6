// Loads a program for running, and first warns of what `check` would find wrong with it.
#pragma once

#include "polyrun/core/frontend.hpp"
#include "syntax/program.hpp"
#include "tools/name_census.hpp"

namespace polyrun::tr_lang {

struct LoadedProgram {
  Program program;
  /// A slip was warned of, which explains any values that the run leaves over.
  bool has_slips = false;
};

/// Throws as `load_program` does, but an error that comes of a slip names the slip.
LoadedProgram load_and_forewarn(const SourcePtr& source, const Frontend& frontend,
                                Workspace& workspace, const Surroundings& surroundings);

/// For an error that has ended a run of `program`. An error takes its advice from the warning that
/// foretold it, so if warnings are off, this looks for that warning now.
void advise_without_warnings(Error& error, const Program& program, const Frontend& frontend,
                             Workspace& workspace, const Surroundings& surroundings);

}  // namespace polyrun::tr_lang
