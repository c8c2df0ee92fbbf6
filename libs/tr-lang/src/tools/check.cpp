#include <map>
#include <vector>

#include "syntax/loader.hpp"
#include "tools/findings.hpp"
#include "tools/name_census.hpp"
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

  const Draft draft = load_draft(source, frontend, workspace, report);
  const NameCensus census(draft.program);
  const Locale locale = workspace.locale(frontend);
  if (draft.complete) check_names(draft, census, locale, report);
  if (draft.intact) check_flow(draft.program, census, locale, report);
}

}  // namespace polyrun::tr_lang
