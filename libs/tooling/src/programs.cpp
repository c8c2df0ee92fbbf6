#include "programs.hpp"

#include <algorithm>

#include "messages.hpp"
#include "polyrun/core/files.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::tooling {
namespace {

/// A language that was named narrows the search to its own extensions.
std::vector<std::string> programs_under(const std::string& folder, const Environment& environment,
                                        Reporter& reporter) {
  const std::vector<const Frontend*> wanted = environment.registry.named(environment.language);
  const Locale locale = locale_of(environment);
  auto [files, faults] = walk_folder(folder, locale);
  for (const Error& fault : faults) reporter.report(fault);
  std::erase_if(files, [&](const std::string& file) {
    const std::vector<const Frontend*> claiming = environment.registry.for_path(file);
    if (wanted.empty()) return claiming.empty();
    return std::find_first_of(claiming.begin(), claiming.end(), wanted.begin(), wanted.end()) ==
           claiming.end();
  });
  if (files.empty() && faults.empty()) {
    reporter.report(bad_usage(messages::no_programs(locale, {escaped(folder)})));
  }
  return files;
}

Document open_program(const std::string& path, const Environment& environment,
                      Workspace& workspace) {
  if (path != "-") return workspace.open(path, environment.language);
  if (environment.language.empty()) throw language_needed(environment);
  return workspace.adopt("<stdin>", read_to_end(environment.input, Budget(Limits{})),
                         environment.language);
}

}  // namespace

void for_each_program(const std::vector<std::string>& paths, const Environment& environment,
                      Reporter& reporter, const ProgramVisitor& visit) {
  for (const std::string& path : paths) {
    const std::vector<std::string> files = path != "-" && is_folder(path)
                                               ? programs_under(path, environment, reporter)
                                               : std::vector{path};
    for (const std::string& file : files) {
      Workspace workspace(environment.registry, environment.options,
                          [&](const Diagnostic& diagnostic) { reporter.report(diagnostic); });
      Document document;
      try {
        document = open_program(file, environment, workspace);
        visit(document, workspace);
      } catch (...) {
        reporter.report_current_exception(document.frontend);
      }
    }
  }
}

}  // namespace polyrun::tooling
