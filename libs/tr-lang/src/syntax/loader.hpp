// From a main file to a whole program: parses it, and finds, parses and copies in its imports.
#pragma once

#include <span>

#include "polyrun/core/frontend.hpp"
#include "syntax/program.hpp"

namespace polyrun::tr_lang {

/// The program is well bracketed, and has Return only inside functions. Throws Error for the first
/// thing that is wrong, or Stop.
Program load_program(const SourcePtr& source, const Frontend& frontend, Workspace& workspace);

/// A program as far as it can be read, for tools.
struct Draft {
  /// Well bracketed too. The empty name stands for whatever could not be read.
  Program program;
  /// False if code went unread: a file that is missing, or text that a quote has swallowed.
  bool complete = true;
  /// False if a fault has left any word out, or in the wrong block.
  bool intact = true;
};

/// Tells `report`, unless it is empty, of every fault and of what is doubtful in the main file.
/// Each of `stand_ins` is read in place of the imported file that has its path. Throws Stop.
Draft load_draft(const SourcePtr& source, const Frontend& frontend, Workspace& workspace,
                 const DiagnosticHandler& report, std::span<const SourcePtr> stand_ins = {});

}  // namespace polyrun::tr_lang
