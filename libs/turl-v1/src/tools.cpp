#include "tools.hpp"

#include <utility>
#include <vector>

#include "compiler.hpp"
#include "open_blocks.hpp"
#include "polyrun/core/stop.hpp"
#include "polyrun/turl-common/findings.hpp"
#include "polyrun/turl-common/layout.hpp"
#include "reporter.hpp"
#include "review.hpp"

namespace polyrun::turl_v1 {
namespace {

/// The compiler finds the errors, so they are exactly those that a run would meet.
std::vector<turl::Finding> survey(const Syntax& syntax) {
  turl::Emitter emitter(turl::Purpose::Survey);
  turl::VariableSet variables(emitter, syntax.names);
  turl::Observer observer(emitter);
  compile(syntax, emitter, variables, observer,
          emitter.builder().add_register(bytecode::Type::Int));
  return std::move(emitter).survey();
}

/// A malformed command or an open block, before it is worded.
struct SyntaxFault {
  Span span;
  const Problem* problem = nullptr;
  OpenBlockFault open_block = {};
};

/// The malformed commands in order, and then the open blocks.
std::vector<SyntaxFault> syntax_faults(const Syntax& syntax, const turl::Review& review) {
  std::vector<SyntaxFault> faults;
  for (const Problem& problem : syntax.problems) {
    if (problem.message != &say::open_block) faults.push_back({problem.span, &problem});
  }
  for (const OpenBlockFault& block : find_open_blocks(syntax, review))
    faults.push_back({block.span, nullptr, block});
  return faults;
}

/// An open block is no fault of the command that opens it, so no correction of that applies.
void report_syntax_fault(const Syntax& syntax, const SyntaxFault& fault,
                         turl::ReviewedReport& reviewed) {
  if (fault.problem) return reviewed.add(diagnose(syntax, *fault.problem));
  reviewed.add_unchanged(diagnose(syntax, fault.open_block));
}

Diagnostic word_finding(const Syntax& syntax, const turl::Finding& finding,
                        turl::NameAdvisor& advisor) {
  if (finding.fault) return diagnose(syntax, *finding.fault, finding.site, advisor);
  Diagnostic warning = diagnose(syntax, say::unreachable, syntax.locate(finding.site).span);
  warning.severity = Severity::Warning;
  return warning;
}

}  // namespace

void enforce_nesting_limit(const Syntax& syntax) {
  if (syntax.too_deep) throw Stop(StopCause::Nesting, {syntax.source, *syntax.too_deep});
}

void check(const Syntax& syntax, const DiagnosticHandler& report) {
  enforce_nesting_limit(syntax);
  turl::NameAdvisor advisor(syntax.names);
  const Dialect dialect(syntax);
  const turl::Review review = review_program(dialect, syntax, advisor);
  turl::ReviewedReport reviewed(review, report);
  turl::report_in_order(
      survey(syntax), [&](bytecode::Site site) { return syntax.locate(site); },
      syntax_faults(syntax, review),
      [&](const turl::Finding& finding) { reviewed.add(word_finding(syntax, finding, advisor)); },
      [&](const SyntaxFault& fault) { report_syntax_fault(syntax, fault, reviewed); });
  reviewed.finish();
}

void forewarn(const Syntax& syntax, turl::NameAdvisor& advisor, const Frontend& frontend,
              Workspace& workspace) {
  if (syntax.problems.empty() && !workspace.options().warnings) return;
  const Dialect dialect(syntax);
  const turl::Review review = review_program(dialect, syntax, advisor);
  turl::ReviewedReport reviewed(review, [&](const Diagnostic& found) {
    if (found.severity == Severity::Error) throw Error(found);
    workspace.report(frontend, found);
  });
  for (const SyntaxFault& fault : syntax_faults(syntax, review))
    report_syntax_fault(syntax, fault, reviewed);
  if (!syntax.problems.empty()) throw Error(diagnose(syntax, syntax.problems.front()));
  if (review.has_risks()) {
    turl::report_in_order(
        survey(syntax), [&](bytecode::Site site) { return syntax.locate(site); },
        std::vector<SyntaxFault>(),
        [&](const turl::Finding& finding) {
          reviewed.forewarn(word_finding(syntax, finding, advisor));
        },
        [](const SyntaxFault&) {});
  }
  reviewed.finish();
}

Diagnostic explain_fault(const Syntax& syntax, const vm::Fault& fault, bytecode::Site site,
                         turl::NameAdvisor& advisor) {
  Diagnostic error = diagnose(syntax, fault, site, advisor);
  const Dialect dialect(syntax);
  review_program(dialect, syntax, advisor).improve(error);
  return error;
}

void report_problems(const Syntax& syntax, const DiagnosticHandler& report) {
  const turl::NameAdvisor advisor(syntax.names);
  const Dialect dialect(syntax);
  const turl::Review review = review_program(dialect, syntax, advisor);
  turl::ReviewedReport reviewed(review, [&](const Diagnostic& found) {
    if (found.severity == Severity::Error) report(found);
  });
  for (const SyntaxFault& fault : syntax_faults(syntax, review))
    report_syntax_fault(syntax, fault, reviewed);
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
