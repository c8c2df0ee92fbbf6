#include "tools.hpp"

#include <vector>

#include "compiler.hpp"
#include "polyrun/core/stop.hpp"
#include "polyrun/turl-common/findings.hpp"
#include "polyrun/turl-common/layout.hpp"
#include "reporter.hpp"

namespace polyrun::turl_v1 {
namespace {

/// The compiler finds the errors, so they are exactly those that a run would meet.
std::vector<turl::Finding> survey(const Syntax& syntax) {
  turl::Emitter emitter(turl::Purpose::Survey);
  turl::VariableSet variables(emitter, syntax.names);
  turl::Tracer tracer(emitter);
  compile(syntax, emitter, variables, tracer, emitter.builder().add_register(bytecode::Type::Int));
  return std::move(emitter).survey();
}

}  // namespace

void enforce_nesting_limit(const Syntax& syntax) {
  if (syntax.too_deep) throw Stop(StopCause::Nesting, {syntax.source, *syntax.too_deep});
}

void check(const Syntax& syntax, const DiagnosticHandler& report) {
  enforce_nesting_limit(syntax);
  turl::NameAdvisor advisor(syntax.names);
  const auto word_finding = [&](const turl::Finding& finding) {
    if (finding.fault) return diagnose(syntax, *finding.fault, finding.site, advisor);
    Diagnostic warning = diagnose(syntax, say::unreachable, syntax.locate(finding.site).span);
    warning.severity = Severity::Warning;
    return warning;
  };
  turl::report_in_order(
      survey(syntax), [&](bytecode::Site site) { return syntax.locate(site); }, syntax.problems,
      [&](const turl::Finding& finding) { report(word_finding(finding)); },
      [&](const Problem& problem) { report(diagnose(syntax, problem)); });
}

std::string format(const Syntax& syntax) {
  auto command = syntax.commands.begin();
  std::uint32_t depth = 0;
  return turl::lay_out(*syntax.source, word_rules, [&]() -> turl::Indent {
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
