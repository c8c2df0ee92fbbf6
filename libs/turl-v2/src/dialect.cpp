#include "dialect.hpp"

#include <algorithm>

#include "parser.hpp"
#include "polyrun/turl-common/mistakes/causes.hpp"

namespace polyrun::turl_v2 {

using turl::Intent;
using turl::Term;

std::string_view Dialect::keyword_of(std::string_view word) const {
  const Key key = key_of(word);
  return key == Key::None ? std::string_view() : keywords()[static_cast<std::size_t>(key)].word;
}

void Dialect::refuse_if_lacking(const Intent& intent) const {
  switch (intent.kind) {
    case Intent::Kind::While:
    case Intent::Kind::For: refuse(say::no_loops, intent.span);
    case Intent::Kind::Else: refuse(say::no_else, intent.span);
    case Intent::Kind::Break: refuse(say::no_break, intent.span);
    case Intent::Kind::Close:
      if (intent.span != Span{}) refuse(say::no_blocks, intent.span);
      break;
    default: break;
  }
}

std::string Dialect::write(std::span<const Intent> intents, turl::Surroundings surroundings) const {
  std::string guards;
  std::string commands;
  std::size_t command_count = 0;
  for (const Intent& intent : intents) {
    if (intent.kind == Intent::Kind::Close) continue;
    for (const turl::Condition& condition : intent.conditions)
      guards += "if " + written(condition) + ' ';
    if (intent.kind == Intent::Kind::If) continue;
    commands += (commands.empty() ? "" : "; ") + write_command(intent, surroundings);
    const bool creates_and_reads = intent.kind == Intent::Kind::Create && !intent.terms.empty() &&
                                   intent.terms[0].kind == Term::Kind::Input;
    command_count += creates_and_reads ? 2 : 1;
  }
  if (!guards.empty() && command_count != 1) refuse_block(intents.front());
  return guards + commands;
}

std::string Dialect::write_command(const Intent& intent, turl::Surroundings surroundings) const {
  for (const Term& term : intent.terms) {
    if (term.kind == Term::Kind::Literal && term.text.find("\\n") != std::string::npos)
      refuse(say::no_escapes, term.span);
  }
  const Term& target = intent.target;
  switch (intent.kind) {
    case Intent::Kind::Print:
    case Intent::Kind::Output: {
      std::string text = intent.kind == Intent::Kind::Print ? "print" : "output";
      for (const Term& term : intent.terms) text += ' ' + written(term);
      return text;
    }
    case Intent::Kind::Create:
      if (surroundings.may_repeat) refuse(say::created_in_loop, target.span, written(target));
      return write_assignment(intent);
    case Intent::Kind::Assign: return write_assignment(intent);
    case Intent::Kind::Delete: return "delete " + written(target);
    case Intent::Kind::Mark: return written(target);
    case Intent::Kind::Goto:
      return "goto " + (target.selector.empty() ? written(target)
                                                : std::string(target.selector) + ' ' + target.text);
    default: return "end";
  }
}

std::string Dialect::write_assignment(const Intent& intent) const {
  const std::string target = written(intent.target);
  const bool creates = intent.kind == Intent::Kind::Create;
  const bool reads = std::any_of(intent.terms.begin(), intent.terms.end(),
                                 [](const Term& term) { return term.kind == Term::Kind::Input; });
  if (reads) {
    if (intent.terms.size() > 1 || !intent.compound.empty()) throw turl::Uncorrectable{};
    return (creates ? "create " + target + "; input " : "input ") + target;
  }
  std::string text = creates ? "create " + target : target;
  for (const Term& term : intent.terms) {
    const std::string sign = &term == intent.terms.data() ? std::string(intent.compound) + '='
                                                          : std::string(term.joiner);
    text.append(" ").append(sign).append(" ").append(term.is_bare ? term.text : written(term));
  }
  return text;
}

void Dialect::refuse_block(const Intent& test) const {
  if (test.conditions.size() != 1) refuse(turl::cause::body_on_same_line, test.span);
  turl::Condition skip = test.conditions.front();
  skip.comparison = turl::opposite(skip.comparison);
  refuse(say::block_after_if, test.span, written(skip));
}

bool Dialect::accepts(const SourcePtr& line) const {
  const Syntax syntax = parse(line);
  return syntax.problems.empty() && syntax.open_quotes.empty();
}

}  // namespace polyrun::turl_v2
