#include "reporter.hpp"

#include <algorithm>
#include <string>

#include "numerals.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::turl_v2 {
namespace {

using turl::Advice;
using turl::Space;

Diagnostic missing_name(const Syntax& syntax, const Operand& operand, turl::NameAdvisor& advisor) {
  const Space space = syntax.names.space(operand.id);
  const Message& message = space == Space::Label     ? say::missing_mark
                           : space == Space::Integer ? say::missing_number
                                                     : say::missing_string;
  Diagnostic diagnostic = diagnose(syntax, message, operand.span, syntax.text_of(operand));
  const std::string name = excerpt(syntax.text_of(operand));
  const Advice advice = advisor.advise(operand.id);
  switch (advice.kind) {
    case Advice::Kind::NotNow: diagnostic.hint = say::not_now(syntax.locale, {"create"}); break;
    case Advice::Kind::Formless:
      diagnostic.hint = say::formless(syntax.locale, {name, advice.detail, say::title});
      break;
    case Advice::Kind::OtherSpace:
      diagnostic.hint = say::other_type(syntax.locale, {name, type_word(advice.space)});
      break;
    case Advice::Kind::NearName:
      diagnostic.hint = say::did_you_mean(syntax.locale, {excerpt(advice.detail)});
      break;
    case Advice::Kind::None: break;
  }
  return diagnostic;
}

Diagnostic failure(const Syntax& syntax, Failure code, bytecode::Site site,
                   turl::NameAdvisor& advisor) {
  if (code == Failure::FaultyCommand) {
    const auto problem = std::partition_point(
        syntax.problems.begin(), syntax.problems.end(),
        [&](const Problem& p) { return syntax.site_of(syntax.commands[p.command]) < site; });
    return diagnose(syntax, *problem);
  }
  const Operand& operand = syntax.operand_at(site);
  if (code == Failure::MissingMark) return missing_name(syntax, operand, advisor);
  const std::string_view text = syntax.text_of(operand);
  return code == Failure::NotANumber ? diagnose_numeral(syntax, site, text)
                                     : diagnose(syntax, say::negative_line, operand.span, text);
}

}  // namespace

Diagnostic diagnose(const Syntax& syntax, const Message& message, Span span,
                    std::string_view subject) {
  const std::string shown = excerpt(subject);
  const bool needs_quotes = shown.empty() || shown.find_first_of(" ,;#") != std::string::npos;
  return {.name = std::string(message.name),
          .message = message.text(syntax.locale, {shown}),
          .location = {syntax.source, span},
          .hint = message.hint(syntax.locale, {shown, needs_quotes ? '"' + shown + '"' : shown})};
}

Diagnostic diagnose_numeral(const Syntax& syntax, bytecode::Site site, std::string_view text) {
  return diagnose(syntax, looks_like_integer(text) ? say::number_too_large : say::not_a_number,
                  syntax.locate(site).span, text);
}

bool is_from_other_dialect(const Syntax& syntax, const Problem& problem) {
  return problem.message == &say::if_of_other_dialect ||
         is_from_other_dialect(syntax.source->text(problem.span), problem.wanted);
}

Diagnostic diagnose(const Syntax& syntax, const Problem& problem) {
  Diagnostic diagnostic =
      diagnose(syntax, *problem.message, problem.span, syntax.source->text(problem.span));
  if (is_from_other_dialect(syntax, problem))
    diagnostic.message += say::other_dialect.in(syntax.locale);
  return diagnostic;
}

Diagnostic diagnose(const Syntax& syntax, const vm::Fault& fault, bytecode::Site site,
                    turl::NameAdvisor& advisor) {
  if (fault.kind == vm::FaultKind::Failed) {
    return failure(syntax, static_cast<Failure>(fault.left.integer), site, advisor);
  }
  if (fault.kind != vm::FaultKind::Unexpected) {
    const bool overflows = fault.kind == vm::FaultKind::Overflow;
    return diagnose(syntax, overflows ? say::overflow : say::division_by_zero,
                    syntax.locate(site).span);
  }
  const Operand& operand = syntax.operand_at(site);
  if (fault.left.integer == 0) return missing_name(syntax, operand, advisor);
  const bool is_number = syntax.names.space(operand.id) == Space::Integer;
  return diagnose(syntax, is_number ? say::number_exists : say::string_exists, operand.span,
                  syntax.text_of(operand));
}

}  // namespace polyrun::turl_v2
