#include "reporter.hpp"

#include <string>

#include "polyrun/core/wording.hpp"

namespace polyrun::turl_v1 {
namespace {

using turl::Advice;
using turl::Space;

/// `pattern` with each keyword between backticks as the program spells it, still fit for `fill`.
std::string respelled(std::string_view pattern, const Spellings& spellings) {
  std::string result;
  for (std::size_t open = 0; (open = pattern.find('`')) != std::string_view::npos;) {
    const std::size_t close = pattern.find('`', open + 1);
    result += pattern.substr(0, open);
    const Key key = standard_key(pattern.substr(open + 1, close - open - 1));
    for (const char letter : excerpt(spellings[key])) {
      result.append(letter == '{' || letter == '}' ? 2 : 1, letter);
    }
    pattern.remove_prefix(close + 1);
  }
  return result.append(pattern);
}

Diagnostic missing_variable(const Syntax& syntax, const Node& node, turl::NameAdvisor& advisor) {
  const Space space = syntax.names.space(node.id);
  const Message& message = space == Space::Integer ? say::missing_byte
                           : space == Space::Text  ? say::missing_string
                                                   : say::missing_list;
  Diagnostic diagnostic =
      diagnose(syntax, message, node.span, syntax.names.name(node.id), syntax.type_words(space));
  const std::string name = excerpt(syntax.names.name(node.id));
  const Advice advice = advisor.advise(node.id);
  std::string& hint = diagnostic.hint;
  switch (advice.kind) {
    case Advice::Kind::NotNow:
      hint = say::not_now(syntax.locale, {excerpt(syntax.spellings[Key::Create])});
      break;
    case Advice::Kind::Formless:
      hint = say::formless(syntax.locale, {name, advice.detail, say::title});
      break;
    case Advice::Kind::OtherSpace:
      hint = say::other_type(syntax.locale, {name, excerpt(syntax.type_words(advice.space))});
      break;
    case Advice::Kind::NearName:
      hint = say::did_you_mean(syntax.locale, {excerpt(advice.detail)});
      break;
    case Advice::Kind::None: break;
  }
  return diagnostic;
}

Diagnostic missing_element(const Syntax& syntax, const Node& element, const vm::Fault& fault) {
  const std::int64_t length = fault.right.integer;
  // An index that is written out may be larger than the machine's.
  const Node& before = *(&element - 1);
  const std::string index = before.kind == NodeKind::Index ? std::string(syntax.literals[before.id])
                                                           : std::to_string(fault.left.integer);
  return diagnose(syntax, length == 0 ? say::empty_list : say::missing_element, element.span,
                  syntax.names.name(element.id), index, std::to_string(length - 1));
}

}  // namespace

std::string worded(const Sentence& sentence, const Spellings& spellings, Locale locale,
                   const Details& details) {
  return fill(respelled(sentence.in(locale), spellings),
              {excerpt(details[0]), excerpt(details[1]), excerpt(details[2])});
}

Diagnostic diagnose(const Message& message, const Spellings& spellings, Locale locale,
                    Location location, const Details& details) {
  return {.name = std::string(message.name),
          .message = worded(message.text, spellings, locale, details),
          .location = std::move(location),
          .hint = worded(message.hint, spellings, locale, details)};
}

Diagnostic diagnose(const Syntax& syntax, const Message& message, Span span,
                    std::string_view subject, std::string_view second, std::string_view third) {
  return diagnose(message, syntax.spellings, syntax.locale, {syntax.source, span},
                  {subject, second, third});
}

bool is_from_other_dialect(const Syntax& syntax, const Problem& problem) {
  return problem.message == &say::bare_comparison || problem.message == &say::input_command ||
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
  switch (fault.kind) {
    case vm::FaultKind::Unexpected: return missing_variable(syntax, syntax.node_at(site), advisor);
    case vm::FaultKind::MissingElement: return missing_element(syntax, syntax.node_at(site), fault);
    case vm::FaultKind::Failed: {
      const bool is_index = static_cast<Failure>(fault.left.integer) == Failure::NegativeIndex;
      return diagnose(syntax, is_index ? say::negative_index : say::not_a_byte,
                      syntax.locate(site).span, syntax.literals[syntax.node_at(site).id]);
    }
    default: return diagnose(syntax, say::division_by_zero, syntax.locate(site).span);
  }
}

}  // namespace polyrun::turl_v1
