#include "tools.hpp"

#include <vector>

#include "compiler.hpp"
#include "polyrun/core/stop.hpp"
#include "polyrun/script/findings.hpp"
#include "polyrun/script/layout.hpp"
#include "reporter.hpp"

namespace polyrun::turl_v1 {
namespace {

/// The compiler finds the errors, so they are exactly those that a run would meet.
std::vector<script::Finding> survey(const Syntax& syntax) {
  script::Emitter emitter(script::Purpose::Survey);
  script::VariableSet variables(emitter, syntax.names);
  script::Tracer tracer(emitter);
  compile(syntax, emitter, variables, tracer, emitter.builder().add_register(vm::Type::Int));
  return std::move(emitter).survey();
}

}  // namespace

void enforce_nesting_limit(const Syntax& syntax) {
  if (syntax.too_deep) throw Stop(StopCause::Nesting, {syntax.source, *syntax.too_deep});
}

void check(const Syntax& syntax, const DiagnosticHandler& report) {
  enforce_nesting_limit(syntax);
  script::NameAdvisor advisor(syntax.names);
  const auto word_finding = [&](const script::Finding& finding) {
    if (finding.fault) return diagnose(syntax, *finding.fault, finding.site, advisor);
    Diagnostic warning = diagnose(say::unreachable, syntax.spellings, syntax.locate(finding.site));
    warning.severity = Severity::Warning;
    return warning;
  };
  script::report_in_order(
      survey(syntax), [&](vm::Site site) { return syntax.locate(site); }, syntax.problems,
      [&](const script::Finding& finding) { report(word_finding(finding)); },
      [&](const Problem& problem) { report(diagnose(syntax, problem)); });
}

std::string format(const Syntax& syntax) {
  auto command = syntax.commands.begin();
  std::uint32_t depth = 0;
  return script::lay_out(*syntax.source, word_rules, [&]() -> script::Indent {
    const std::uint32_t before = depth;
    switch ((command++)->kind) {
      case CommandKind::If:
      case CommandKind::While:
      case CommandKind::LoneElse: return {depth++, before};
      case CommandKind::Else: return {depth - 1, before};
      case CommandKind::Then: return {--depth, before};
      default: return {depth, before};
    }
  });
}

bool is_unfinished(const Syntax& syntax) {
  return !syntax.too_deep && !syntax.problems.empty() &&
         syntax.problems.front().message == &say::open_block;
}

}  // namespace polyrun::turl_v1
