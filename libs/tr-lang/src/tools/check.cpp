#include <map>
#include <utility>
#include <vector>

#include "tools/review.hpp"
#include "tools/tools.hpp"

namespace polyrun::tr_lang {

void check_source(const SourcePtr& source, const Frontend& frontend, Workspace& workspace) {
  // One error a place: a file may be imported twice, and one slip may trouble two analyses.
  std::map<SourcePtr, std::vector<bool>> faulted;
  const DiagnosticHandler report = [&](const Diagnostic& finding) {
    const Location& place = finding.location;
    if (finding.severity == Severity::Warning) {
      if (place.source != source) return;
    } else {
      std::vector<bool>& offsets = faulted[place.source];
      offsets.resize(place.source->size() + 1);
      if (offsets[place.span.begin]) return;
      offsets[place.span.begin] = true;
    }
    workspace.report(frontend, finding);
  };

  const Reviewer reviewer(frontend, workspace);
  Review review = reviewer.review(source);
  if (review.is_cut_short) return reviewer.analyse(source, report);
  for (const Diagnostic& finding : in_order(std::move(review), source)) report(finding);
}

}  // namespace polyrun::tr_lang
