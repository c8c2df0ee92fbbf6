#include "reporter.hpp"

#include <algorithm>
#include <string>

#include "numerals.hpp"
#include "polyrun/core/unicode.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::turl_v2 {
namespace {

using turl::Advice;
using turl::Space;

/// Says what is odd about a word that stands where a keyword should.
void explain_word(Diagnostic& diagnostic, std::string_view written, KeySet wanted) {
  if (written.size() > 2 && written.starts_with('"') && written.ends_with('"')) {
    written = written.substr(1, written.size() - 2);
  }
  const std::string word = excerpt(written);
  const std::string folded = unicode::fold_case(word);
  if (is_from_other_dialect(word, wanted)) {
    diagnostic.message = fill(say::other_dialect, {word});
    diagnostic.hint = say::other_dialect_hint;
  } else if (folded != word && wanted.contains(key_of(folded))) {
    diagnostic.message = fill(say::wrong_case, {word, folded});
    diagnostic.hint.clear();
  } else {
    NearName near(word);
    for (const Keyword& keyword : keywords()) {
      if (wanted.contains(key_of(keyword.word))) near.consider(keyword.word);
    }
    if (near.best()) diagnostic.hint = fill(say::did_you_mean, {*near.best()});
  }
}

Diagnostic missing_name(const Syntax& syntax, const Operand& operand, turl::NameAdvisor& advisor) {
  const Space space = syntax.names.space(operand.id);
  const Message& message = space == Space::Label     ? say::missing_mark
                           : space == Space::Integer ? say::missing_number
                                                     : say::missing_string;
  Diagnostic diagnostic = diagnose(message, {syntax.source, operand.span}, syntax.text_of(operand));
  const std::string name = excerpt(syntax.text_of(operand));
  const Advice advice = advisor.advise(operand.id);
  switch (advice.kind) {
    case Advice::Kind::NotNow: diagnostic.hint = say::not_now; break;
    case Advice::Kind::Formless:
      diagnostic.hint = fill(say::formless, {name, advice.detail});
      break;
    case Advice::Kind::OtherSpace:
      diagnostic.hint = fill(say::other_type, {name, type_word(advice.space)});
      break;
    case Advice::Kind::NearName:
      diagnostic.hint = fill(say::did_you_mean, {excerpt(advice.detail)});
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
  return code == Failure::NotANumber ? diagnose_numeral(syntax.locate(site), text)
                                     : diagnose(say::negative_line, syntax.locate(site), text);
}

}  // namespace

Diagnostic diagnose(const Message& message, Location location, std::string_view subject) {
  const std::string shown = excerpt(subject);
  const bool needs_quotes = shown.empty() || shown.find_first_of(" ,;#") != std::string::npos;
  return {.name = std::string(message.name),
          .message = fill(message.text, {shown}),
          .location = std::move(location),
          .hint = fill(message.hint, {shown, needs_quotes ? '"' + shown + '"' : shown})};
}

Diagnostic diagnose_numeral(Location location, std::string_view text) {
  return diagnose(looks_like_integer(text) ? say::number_too_large : say::not_a_number,
                  std::move(location), text);
}

Diagnostic diagnose(const Syntax& syntax, const Problem& problem) {
  const std::string_view written = syntax.source->text(problem.span);
  Diagnostic diagnostic = diagnose(*problem.message, {syntax.source, problem.span}, written);
  if (!problem.wanted.empty()) explain_word(diagnostic, written, problem.wanted);
  return diagnostic;
}

Diagnostic diagnose(const Syntax& syntax, const vm::Fault& fault, bytecode::Site site,
                    turl::NameAdvisor& advisor) {
  if (fault.kind == vm::FaultKind::Failed) {
    return failure(syntax, static_cast<Failure>(fault.left.integer), site, advisor);
  }
  if (fault.kind != vm::FaultKind::Unexpected) {
    const bool overflows = fault.kind == vm::FaultKind::Overflow;
    return diagnose(overflows ? say::overflow : say::division_by_zero, syntax.locate(site));
  }
  const Operand& operand = syntax.operand_at(site);
  if (fault.left.integer == 0) return missing_name(syntax, operand, advisor);
  const bool is_number = syntax.names.space(operand.id) == Space::Integer;
  return diagnose(is_number ? say::number_exists : say::string_exists, syntax.locate(site),
                  syntax.text_of(operand));
}

}  // namespace polyrun::turl_v2
