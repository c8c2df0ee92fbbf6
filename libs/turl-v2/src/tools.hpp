// What can be said about a program, or done to it, without running it.
#pragma once

#include <string>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/core/workspace.hpp"
#include "polyrun/turl-common/name_advisor.hpp"
#include "polyrun/vm/fault.hpp"
#include "syntax.hpp"

namespace polyrun::turl_v2 {

/// Reports in the order of the source.
void check(const Syntax& syntax, bool compat, const DiagnosticHandler& report);

/// Does what a run must do before it starts: warns of slips, also where it may never get.
void forewarn(const Syntax& syntax, turl::NameAdvisor& advisor, const Frontend& frontend,
              Workspace& workspace);

/// The error of a run, with the correction of its command if there is one.
Diagnostic explain_fault(const Syntax& syntax, const vm::Fault& fault, bytecode::Site site,
                         turl::NameAdvisor& advisor, bool compat);

/// Reports only the commands that are malformed.
void report_problems(const Syntax& syntax, const DiagnosticHandler& report);

/// For a program without problems. Commands that follow a mark are indented under it.
std::string format(const Syntax& syntax);

}  // namespace polyrun::turl_v2
