#include "dialect.hpp"

#include <algorithm>

#include "numerals.hpp"
#include "parser.hpp"
#include "polyrun/turl-common/mistakes/causes.hpp"
#include "reporter.hpp"

namespace polyrun::turl_v1 {

using turl::Intent;
using turl::Term;

std::string_view Dialect::spell(std::string_view keyword) const {
  const Key key = keyword == "number" ? Key::Byte : standard_key(keyword);
  return key == Key::None ? std::string_view() : spellings_[key];
}

std::string_view Dialect::keyword_of(std::string_view word) const {
  const Key key = spellings_.key_of(word);
  if (key == Key::Byte) return "number";
  return key == Key::None ? std::string_view() : keywords()[static_cast<std::size_t>(key)].word;
}

void Dialect::refuse_if_lacking(const Intent& intent) const {
  if (intent.kind == Intent::Kind::For) refuse_with_keywords(say::no_for, intent.span);
  if (intent.kind == Intent::Kind::Goto || intent.kind == Intent::Kind::Mark)
    refuse_with_keywords(say::no_jumps, intent.span);
}

std::string Dialect::write(std::span<const Intent> intents, turl::Surroundings surroundings) const {
  const bool closes = !intents.empty() && intents.back().kind == Intent::Kind::Close &&
                      !(intents.back().is_implied && surroundings.is_closed_later);
  if (!intents.empty() && intents.back().kind == Intent::Kind::Close && !closes)
    intents = intents.first(intents.size() - 1);

  std::string line;
  const auto add = [&](const std::string& command) {
    line += (line.empty() ? "" : "; ") + command;
  };
  std::size_t inner_blocks = 0;
  for (const Intent& intent : intents) {
    if (intent.conditions.empty()) add(write_command(intent));
    for (const turl::Condition& condition : intent.conditions) {
      add(write_test(intent.kind == Intent::Kind::If ? Key::If : Key::While, condition));
    }
    if (intent.conditions.size() < 2) continue;
    // Each further condition is an `if` inside the first, which must be closed on this line.
    if (!closes || intent.kind != Intent::Kind::If)
      refuse(turl::cause::no_and, intent.conditions[1].joiner, spell("if"));
    inner_blocks += intent.conditions.size() - 1;
  }
  for (; inner_blocks > 0; --inner_blocks) add(spellings_[Key::Then]);
  return line;
}

std::string Dialect::write_command(const Intent& intent) const {
  switch (intent.kind) {
    case Intent::Kind::Print:
    case Intent::Kind::Output: {
      std::string text = spellings_[Key::Print];
      for (const Term& term : intent.terms) text += ' ' + written(term);
      return text;
    }
    case Intent::Kind::Create: return spellings_[Key::Create] + ' ' + write_assignment(intent);
    case Intent::Kind::Assign: return write_assignment(intent);
    case Intent::Kind::Delete: return spellings_[Key::Delete] + ' ' + written(intent.target);
    case Intent::Kind::Else: return spellings_[Key::Else];
    case Intent::Kind::Close: return spellings_[Key::Then];
    case Intent::Kind::Break: return spellings_[Key::Break];
    default: return spellings_[Key::End];
  }
}

std::string Dialect::write_assignment(const Intent& intent) const {
  std::string text = written(intent.target);
  for (const Term& term : intent.terms) {
    if (intent.target.is_number()) require_byte(term);
    text.append(" ")
        .append(spell(&term == intent.terms.data() ? "=" : term.joiner))
        .append(" ")
        .append(written(term));
  }
  return text;
}

std::string Dialect::write_test(Key keyword, const turl::Condition& condition) const {
  if (condition.comparison.empty()) return spellings_[keyword] + ' ' + written(condition.left);
  const auto is_byte = [](const Term& side) {
    return side.is_number() && side.kind != Term::Kind::Literal;
  };
  if (is_byte(condition.left)) require_byte(condition.right);
  if (is_byte(condition.right)) require_byte(condition.left);
  return spellings_[keyword] + ' ' + spellings_[Key::Condition] + ' ' + written(condition);
}

void Dialect::require_byte(const Term& term) const {
  if (term.kind == Term::Kind::Literal && !read_byte(term.text)) {
    refuse_with_keywords({say::not_a_byte.text, say::not_a_byte.hint}, term.span);
  }
}

void Dialect::refuse_with_keywords(const turl::Cause& cause, Span span) const {
  const Details details = {source()->text(span)};
  throw turl::Uncorrectable{turl::Slip{span, worded(cause.text, spellings_, locale(), details),
                                       worded(cause.advice, spellings_, locale(), details)}};
}

bool Dialect::accepts(const SourcePtr& line) const {
  const Syntax syntax = parse(line, spellings_);
  return std::none_of(syntax.commands.begin(), syntax.commands.end(),
                      [](const Command& command) { return command.is_faulty; });
}

}  // namespace polyrun::turl_v1
