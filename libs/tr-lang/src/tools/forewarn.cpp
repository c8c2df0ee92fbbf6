#include "tools/forewarn.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "messages.hpp"
#include "polyrun/core/stop.hpp"
#include "polyrun/core/warning_queue.hpp"
#include "tools/review.hpp"

namespace polyrun::tr_lang {
namespace {

void warn(Diagnostic finding, const Frontend& frontend, Workspace& workspace) {
  finding.severity = Severity::Warning;
  workspace.report(frontend, std::move(finding));
}

/// The warnings of `check` are doubts about programs that work, so a run leaves them out.
void keep_distinct_errors(std::vector<Diagnostic>& findings, const Program& program) {
  if (findings.empty()) return;
  const bool has_blocks = std::any_of(program.words.begin(), program.words.end(),
                                      [](const Word& it) { return it.kind == WordKind::Block; });
  std::set<std::string> missing;
  std::erase_if(findings, [&](const Diagnostic& it) {
    if (it.severity == Severity::Warning) return true;
    if (it.name != error_name::unknown_name) return false;
    // With no block at all, the run will say that what stands before the `:` is none.
    if (!has_blocks && it.location.source->text(it.location.span).starts_with(':')) return true;
    return !missing.insert(it.message).second;
  });
}

std::vector<Diagnostic> warnings_for_run(Review review, const Program& program) {
  keep_distinct_errors(review.others, program);
  return in_order(std::move(review), program.sources.front());
}

/// The place that must change is the slip's, even if the run only stops further on.
void move_to_cause(Diagnostic& error, const Review& review) {
  for (const auto& [place, index] : review.consequences) {
    const Diagnostic& slip = review.slips[index];
    if (place.source != error.location.source || place.span != error.location.span ||
        slip.name != error.name)
      continue;
    error = slip;
    return;
  }
}

/// Names and types cannot be trusted in a malformed program, so only its slips are told.
[[noreturn]] void fail_to_load(const Error& error, Review review, const Frontend& frontend,
                               Workspace& workspace) {
  const Diagnostic& first = error.diagnostic();
  const auto is_alike = [&](const Diagnostic& it) { return it.name == first.name; };
  const auto cause = std::find_if(review.slips.begin(), review.slips.end(), is_alike);
  const auto other = std::find_if(review.others.begin(), review.others.end(), is_alike);
  const bool is_own_fault = other != review.others.end() && other->message == first.message;
  const auto fatal = is_own_fault ? review.slips.end() : cause;
  for (auto slip = review.slips.begin(); slip != review.slips.end(); ++slip) {
    if (slip != fatal) warn(*slip, frontend, workspace);
  }
  throw Error(fatal == review.slips.end() ? first : *fatal, error.status());
}

}  // namespace

LoadedProgram load_and_forewarn(const SourcePtr& source, const Frontend& frontend,
                                Workspace& workspace, const Surroundings& surroundings) {
  const Reviewer reviewer(frontend, workspace, surroundings);
  Draft draft;
  try {
    draft.program = load_program(source, frontend, workspace);
  } catch (const Error& error) {
    if (error.diagnostic().name != error_name::syntax) throw;
    fail_to_load(error, reviewer.review(source), frontend, workspace);
  }
  if (!workspace.options().warnings) return {std::move(draft.program)};

  Review review = reviewer.review(draft);
  for (Diagnostic& finding : warnings_for_run(review, draft.program)) {
    warn(std::move(finding), frontend, workspace);
  }
  return {std::move(draft.program), std::move(review)};
}

void trace_to_slip(Error& error, const Program& program, const Review& review,
                   const Frontend& frontend, Workspace& workspace,
                   const Surroundings& surroundings) {
  if (error.status() != Status::Failed) return;
  if (workspace.options().warnings) return move_to_cause(error.diagnostic(), review);
  Review late;
  try {
    late = Reviewer(frontend, workspace, surroundings).review(Draft{program});
  } catch (const Stop&) {
    return;  // The run's own error matters more than a limit met while explaining it.
  }
  move_to_cause(error.diagnostic(), late);
  WarningQueue unheard;
  for (Diagnostic& it : warnings_for_run(std::move(late), program)) unheard.push(std::move(it));
  unheard.merge_into(error.diagnostic());
}

}  // namespace polyrun::tr_lang
