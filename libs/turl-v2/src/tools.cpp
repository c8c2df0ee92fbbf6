#include "tools.hpp"

#include <vector>

#include "compiler.hpp"
#include "numerals.hpp"
#include "polyrun/turl-common/layout.hpp"
#include "reporter.hpp"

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
  turl::Tracer tracer(emitter);
  compile(syntax, compat, emitter, variables, tracer);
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

}  // namespace

void check(const Syntax& syntax, bool compat, const DiagnosticHandler& report) {
  const auto warn = [&](const Remark& remark) {
    Diagnostic warning = diagnose(syntax, *remark.message, remark.span, remark.subject);
    warning.severity = Severity::Warning;
    report(warning);
  };
  turl::NameAdvisor advisor(syntax.names);
  const auto on_finding = [&](const Finding& finding) {
    if (!finding.fault) return warn({&say::unreachable, syntax.locate(finding.site).span});
    report(diagnose(syntax, *finding.fault, finding.site, advisor));
  };
  turl::report_in_order(
      survey(syntax, compat), [&](bytecode::Site site) { return syntax.locate(site); },
      remarks_on(syntax, compat), on_finding, warn);
}

std::string format(const Syntax& syntax) {
  auto command = syntax.commands.begin();
  bool follows_mark = false;
  return turl::lay_out(*syntax.source, word_rules, [&] {
    while (command->is_guarded) ++command;
    const bool is_mark = (command++)->kind == CommandKind::Mark;
    follows_mark = follows_mark || is_mark;
    const std::uint32_t level = follows_mark && !is_mark ? 1 : 0;
    return turl::Indent{level, level};
  });
}

}  // namespace polyrun::turl_v2
