#include "polyrun/tooling/check.hpp"

#include "programs.hpp"

namespace polyrun::tooling {

Verdict check_paths(const std::vector<std::string>& paths, const Environment& environment) {
  Reporter reporter(environment);
  for_each_program(paths, environment, reporter, [](const Document& program, Workspace& workspace) {
    program.frontend->check(program.source, workspace);
  });
  return reporter.verdict();
}

}  // namespace polyrun::tooling
