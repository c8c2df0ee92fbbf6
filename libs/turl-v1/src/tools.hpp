// What can be said about a program, or done to it, without running it.
#pragma once

#include <string>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/core/workspace.hpp"
#include "polyrun/turl-common/name_advisor.hpp"
#include "polyrun/vm/fault.hpp"
#include "syntax.hpp"

namespace polyrun::turl_v1 {

/// Throws Stop if blocks are nested too deeply.
void enforce_nesting_limit(const Syntax& syntax);

/// Reports in the order of the source.
void check(const Syntax& syntax, const DiagnosticHandler& report);

/// Does what a run must do before it starts: throws the first syntax error, and warns of slips.
void forewarn(const Syntax& syntax, turl::NameAdvisor& advisor, const Frontend& frontend,
              Workspace& workspace);

/// The error of a run, with the correction of its command if there is one.
Diagnostic explain_fault(const Syntax& syntax, const vm::Fault& fault, bytecode::Site site,
                         turl::NameAdvisor& advisor);

/// Reports only the commands that are malformed, and the blocks left open.
void report_problems(const Syntax& syntax, const DiagnosticHandler& report);

/// For a program without problems. Each block is indented by one level.
std::string format(const Syntax& syntax);

/// True if all that is wrong is that blocks are still open.
bool is_unfinished(const Syntax& syntax);

}  // namespace polyrun::turl_v1
