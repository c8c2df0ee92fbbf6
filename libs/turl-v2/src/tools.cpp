#include "tools.hpp"

#include <utility>
#include <vector>

#include "compiler.hpp"
#include "numerals.hpp"
#include "polyrun/turl-common/layout.hpp"
#include "reporter.hpp"
#include "review.hpp"

namespace polyrun::turl_v2 {
namespace {

using turl::Finding;

/// A warning, before it is worded.
struct Remark {
  const Message* message;
  Span span;
  std::string_view subject = {};
};

/// The compiler finds the errors, so they are exactly those that a run would meet.
std::vector<Finding> survey(const Syntax& syntax, bool compat) {
  turl::Emitter emitter(turl::Purpose::Survey);
  turl::VariableSet variables(emitter, syntax.names);
  turl::Observer observer(emitter);
  compile(syntax, compat, emitter, variables, observer);
  for (const Command& command : syntax.commands) {
    if (command.kind != CommandKind::Mark || !command.is_faulty) continue;
    emitter.at(syntax.site_of(command));
    emitter.fail(static_cast<std::uint32_t>(Failure::FaultyCommand));
  }
  return std::move(emitter).survey();
}

/// What only `--compat` makes of an operand. Without it, these are errors or the usual meaning.
const Message* compat_reading(const Syntax& syntax, const Command& command,
                              const Operand& operand) {
  const auto is_number = [&](const Operand& variable) {
    return syntax.names.space(variable.id) == turl::Space::Integer;
  };
  switch (command.kind) {
    case CommandKind::Input: return is_number(operand) ? nullptr : &say::compat_input;
    case CommandKind::Delete:
      return syntax.names.usage(operand.id).defined ? nullptr : &say::compat_delete;
    case CommandKind::Create:
    case CommandKind::Assign: {
      const bool is_lenient = operand.is_literal && is_number(syntax.operands_of(command)[0]) &&
                              !looks_like_integer(syntax.text_of(operand));
      return is_lenient ? &say::compat_number : nullptr;
    }
    default: return nullptr;
  }
}

std::vector<Remark> remarks_on(const Syntax& syntax, bool compat) {
  std::vector<Remark> remarks;
  for (const Span quote : syntax.open_quotes) remarks.push_back({&say::open_quote, quote});
  for (const Command& command : syntax.commands) {
    if (command.is_faulty) continue;
    if (command.kind == CommandKind::GotoLine || command.kind == CommandKind::GotoOffset) {
      remarks.push_back({&say::compat_goto, command.span});
    }
    if (!compat) continue;
    for (const Operand& operand : syntax.operands_of(command)) {
      if (const Message* message = compat_reading(syntax, command, operand)) {
        remarks.push_back({message, operand.span, syntax.text_of(operand)});
      }
    }
  }
  return remarks;
}

/// Words the findings of a survey and `remarks`, in the order of the source.
void report_survey(const Syntax& syntax, bool compat, turl::NameAdvisor& advisor,
                   std::vector<Remark> remarks, const DiagnosticHandler& report) {
  const auto warn = [&](const Remark& remark) {
    Diagnostic warning = diagnose(syntax, *remark.message, remark.span, remark.subject);
    warning.severity = Severity::Warning;
    report(warning);
  };
  const auto on_finding = [&](const Finding& finding) {
    if (!finding.fault) return warn({&say::unreachable, syntax.locate(finding.site).span});
    report(diagnose(syntax, *finding.fault, finding.site, advisor));
  };
  turl::report_in_order(
      survey(syntax, compat), [&](bytecode::Site site) { return syntax.locate(site); },
      std::move(remarks), on_finding, warn);
}

}  // namespace

void check(const Syntax& syntax, bool compat, const DiagnosticHandler& report) {
  turl::NameAdvisor advisor(syntax.names);
  const Dialect dialect(syntax);
  const turl::Review review = review_program(dialect, syntax, advisor, compat);
  turl::ReviewedReport reviewed(review, report);
  report_survey(syntax, compat, advisor, remarks_on(syntax, compat),
                [&](const Diagnostic& found) { reviewed.add(found); });
  reviewed.finish();
}

void forewarn(const Syntax& syntax, turl::NameAdvisor& advisor, const Frontend& frontend,
              Workspace& workspace) {
  if (!workspace.options().warnings) return;
  const bool compat = workspace.options().compat;
  const Dialect dialect(syntax);
  const turl::Review review = review_program(dialect, syntax, advisor, compat);
  turl::ReviewedReport reviewed(
      review, [&](const Diagnostic& warning) { workspace.report(frontend, warning); });
  if (review.has_risks()) {
    report_survey(syntax, compat, advisor, {},
                  [&](const Diagnostic& found) { reviewed.forewarn(found); });
  }
  reviewed.finish();
}

Diagnostic explain_fault(const Syntax& syntax, const vm::Fault& fault, bytecode::Site site,
                         turl::NameAdvisor& advisor, bool compat) {
  Diagnostic error = diagnose(syntax, fault, site, advisor);
  const Dialect dialect(syntax);
  review_program(dialect, syntax, advisor, compat).improve(error);
  return error;
}

void report_problems(const Syntax& syntax, const DiagnosticHandler& report) {
  const turl::NameAdvisor advisor(syntax.names);
  const Dialect dialect(syntax);
  const turl::Review review = review_program(dialect, syntax, advisor, false);
  turl::ReviewedReport reviewed(review, [&](const Diagnostic& found) {
    if (found.severity == Severity::Error) report(found);
  });
  for (const Problem& problem : syntax.problems) reviewed.add(diagnose(syntax, problem));
}

std::string format(const Syntax& syntax) {
  const turl::NameAdvisor advisor(syntax.names);
  const Dialect dialect(syntax);
  const turl::Review review = review_program(dialect, syntax, advisor, false);
  auto command = syntax.commands.begin();
  bool follows_mark = false;
  return turl::lay_out(*syntax.source, word_rules, [&] {
    while (command->is_guarded) ++command;
    const turl::Correction* correction = review.correction_at(command->span);
    const bool is_mark = (command++)->kind == CommandKind::Mark;
    follows_mark = follows_mark || is_mark;
    const std::uint32_t level = follows_mark && !is_mark ? 1 : 0;
    return turl::Indent{level, level, correction && !correction->slip.message.empty()};
  });
}

}  // namespace polyrun::turl_v2
