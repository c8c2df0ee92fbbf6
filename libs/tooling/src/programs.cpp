#include "programs.hpp"

#include <algorithm>

#include "file_system.hpp"
#include "messages.hpp"
#include "polyrun/core/files.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::tooling {
namespace {

/// A language that was named narrows the search to its own extensions.
std::vector<std::string> programs_under(const std::string& folder, const Environment& environment) {
  const std::vector<const Frontend*> wanted = environment.registry.named(environment.language);
  std::vector<std::string> files = files_under(folder);
  std::erase_if(files, [&](const std::string& file) {
    const std::vector<const Frontend*> claiming = environment.registry.for_path(file);
    if (wanted.empty()) return claiming.empty();
    return std::find_first_of(claiming.begin(), claiming.end(), wanted.begin(), wanted.end()) ==
           claiming.end();
  });
  if (files.empty()) throw bad_usage(fill(messages::no_programs, {escaped(folder)}));
  return files;
}

Document open_program(const std::string& path, const Environment& environment,
                      Workspace& workspace) {
  if (path != "-") return workspace.open(path, environment.language);
  if (environment.language.empty()) throw language_needed(environment.registry);
  return workspace.adopt("<stdin>", read_to_end(environment.input, Budget(Limits{})),
                         environment.language);
}

}  // namespace

void for_each_program(const std::vector<std::string>& paths, const Environment& environment,
                      Reporter& reporter, const ProgramVisitor& visit) {
  for (const std::string& path : paths) {
    std::vector<std::string> files;
    try {
      files =
          path != "-" && is_folder(path) ? programs_under(path, environment) : std::vector{path};
    } catch (...) {
      reporter.report_current_exception();
    }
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
