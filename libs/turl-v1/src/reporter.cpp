#include "reporter.hpp"

#include <string>

#include "polyrun/core/unicode.hpp"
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

/// Says what is odd about a word that stands where one of `wanted` should.
void explain_word(Diagnostic& diagnostic, const Spellings& spellings, std::string_view word,
                  KeySet wanted) {
  if (const Key key = standard_key(word); wanted.contains(key)) {
    diagnostic.hint = fill(say::renamed, {word, excerpt(spellings[key])});
  } else if (is_from_other_dialect(word, wanted)) {
    diagnostic.message = fill(say::other_dialect, {word});
    diagnostic.hint = say::other_dialect_hint;
  } else {
    suggest_keyword(diagnostic, spellings, word, wanted);
  }
}

Diagnostic missing_variable(const Syntax& syntax, const Node& node, turl::NameAdvisor& advisor) {
  const Space space = syntax.names.space(node.id);
  const Message& message = space == Space::Integer ? say::missing_byte
                           : space == Space::Text  ? say::missing_string
                                                   : say::missing_list;
  Diagnostic diagnostic = diagnose(message, syntax.spellings, {syntax.source, node.span},
                                   syntax.names.name(node.id), syntax.type_words(space));
  const std::string name = excerpt(syntax.names.name(node.id));
  const Advice advice = advisor.advise(node.id);
  std::string& hint = diagnostic.hint;
  switch (advice.kind) {
    case Advice::Kind::NotNow: hint = fill(respelled(say::not_now, syntax.spellings), {}); break;
    case Advice::Kind::Formless: hint = fill(say::formless, {name, advice.detail}); break;
    case Advice::Kind::OtherSpace:
      hint = fill(say::other_type, {name, excerpt(syntax.type_words(advice.space))});
      break;
    case Advice::Kind::NearName: hint = fill(say::did_you_mean, {excerpt(advice.detail)}); break;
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
  return diagnose(length == 0 ? say::empty_list : say::missing_element, syntax.spellings,
                  {syntax.source, element.span}, syntax.names.name(element.id), index,
                  std::to_string(length - 1));
}

}  // namespace

Diagnostic diagnose(const Message& message, const Spellings& spellings, Location location,
                    std::string_view subject, std::string_view second, std::string_view third) {
  const auto worded = [&](std::string_view pattern) {
    return fill(respelled(pattern, spellings), {excerpt(subject), excerpt(second), excerpt(third)});
  };
  return {.name = std::string(message.name),
          .message = worded(message.text),
          .location = std::move(location),
          .hint = worded(message.hint)};
}

Diagnostic diagnose(const Syntax& syntax, const Problem& problem) {
  const std::string_view written = syntax.source->text(problem.span);
  Diagnostic diagnostic =
      diagnose(*problem.message, syntax.spellings, {syntax.source, problem.span}, written);
  if (!problem.wanted.empty()) explain_word(diagnostic, syntax.spellings, written, problem.wanted);
  return diagnostic;
}

Diagnostic diagnose(const Syntax& syntax, const vm::Fault& fault, bytecode::Site site,
                    turl::NameAdvisor& advisor) {
  switch (fault.kind) {
    case vm::FaultKind::Unexpected: return missing_variable(syntax, syntax.node_at(site), advisor);
    case vm::FaultKind::MissingElement: return missing_element(syntax, syntax.node_at(site), fault);
    case vm::FaultKind::Failed: {
      const bool is_index = static_cast<Failure>(fault.left.integer) == Failure::NegativeIndex;
      return diagnose(is_index ? say::negative_index : say::not_a_byte, syntax.spellings,
                      syntax.locate(site), syntax.literals[syntax.node_at(site).id]);
    }
    default: return diagnose(say::division_by_zero, syntax.spellings, syntax.locate(site));
  }
}

void suggest_keyword(Diagnostic& diagnostic, const Spellings& spellings, std::string_view written,
                     KeySet wanted) {
  const std::string word = unicode::to_nfc(excerpt(written));
  const std::string folded = unicode::fold_case(word);
  NearName near(word);
  for (std::size_t index = 0; index < key_count; ++index) {
    if (!wanted.contains(static_cast<Key>(index))) continue;
    const std::string keyword = excerpt(spellings.words()[index]);
    if (unicode::fold_case(keyword) == folded) {
      diagnostic.message = fill(say::wrong_case, {word, keyword});
      diagnostic.hint.clear();
      return;
    }
    near.consider(keyword);
  }
  if (near.best()) diagnostic.hint = fill(say::did_you_mean, {*near.best()});
}

}  // namespace polyrun::turl_v1
