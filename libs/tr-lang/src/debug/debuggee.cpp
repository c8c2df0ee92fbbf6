#include "debug/debuggee.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <utility>

#include "debug/views.hpp"
#include "run/bridge.hpp"
#include "run/natives.hpp"
#include "syntax/lexer.hpp"

namespace polyrun::tr_lang {

using vm::Box;

namespace {

/// How much of the stack's top an expression can reach.
constexpr std::size_t queried_stack_depth = 8;
constexpr StepSite longest_operator_run = 64;

bool is_waiting_operator(WordKind kind) {
  return kind >= WordKind::Or && kind <= WordKind::Remainder;
}

bool is_followed_by_its_name(WordKind kind) {
  return kind == WordKind::Bind || kind == WordKind::Function || kind == WordKind::Block;
}

std::optional<Box> member_of(Box record, std::uint32_t key) {
  const auto* member = record.as_record()->find(key);
  return member == nullptr ? std::nullopt : std::optional(*member);
}

}  // namespace

void TrLangDebuggee::add_natives(bytecode::Program& code) {
  using Arguments = std::span<const vm::Slot>;
  const auto word = [this](vm::Machine&, Arguments arguments) {
    begin_word(static_cast<StepSite>(arguments[0].integer));
    return vm::Slot{};
  };
  const auto scope = [this](vm::Machine&, Arguments arguments) {
    begin_scope(arguments[0].box);
    return vm::Slot{};
  };
  code.natives[begin_word_native] = {"begin_word", {bytecode::Type::Int}, std::nullopt, word};
  code.natives[begin_scope_native] = {"begin_scope", {bytecode::Type::Box}, std::nullopt, scope};
}

void TrLangDebuggee::watch(const vm::Machine& machine, const std::function<void()>& run) {
  machine_ = &machine;
  run_watched(&probe_, *this, [&] {
    run();
    finish_word(site_count());
  });
}

void TrLangDebuggee::begin_scope(Box bindings) {
  const bool is_block = current_ && program_.words[*current_].kind == WordKind::Block;
  if (!is_block) frames_.push_back({scopes_.size(), current_.value_or(0)});
  scopes_.push_back({bindings, current_.value_or(0)});
}

void TrLangDebuggee::begin_word(StepSite site) {
  finish_word(site);
  current_ = site;
  if (is_step(site)) probe_.step(site, static_cast<std::uint32_t>(frames_.size() - 1));
}

void TrLangDebuggee::finish_word(StepSite next) {
  if (!current_) return;
  const Word& word = program_.words[*current_];
  if (word.kind == WordKind::EndBlock) {
    scopes_.pop_back();
  } else if (word.kind == WordKind::Return || word.kind == WordKind::EndFunction) {
    scopes_.resize(frames_.back().first_scope);
    frames_.pop_back();
  }
  if (reports_effects_) report_effect(word, next == *current_ + 1);
}

void TrLangDebuggee::report_effect(const Word& word, bool next_word_follows) const {
  switch (word.kind) {
    case WordKind::If:
    case WordKind::While: return probe_.tested(next_word_follows);
    case WordKind::Bind:
    case WordKind::Use:
    case WordKind::Function:
    case WordKind::EndBlock: {
      const auto level = static_cast<std::uint32_t>(frames_.size() - 1);
      if (const auto variable = find(level, program_.names[word.operand])) probe_.bound(*variable);
      return;
    }
    default: return;
  }
}

/// Words that only mark where paths part or meet are no steps, nor are those of a host's function,
/// which nobody wrote.
bool TrLangDebuggee::is_step(StepSite site) const {
  const Word& word = program_.words[site];
  switch (word.kind) {
    case WordKind::Else:
    case WordKind::EndIf:
    case WordKind::Loop:
    case WordKind::EndLoop: return false;
    default: return site < unit_.main_end || word.span != Span();
  }
}

Location TrLangDebuggee::place(StepSite site) const {
  if (!is_step(site)) return {};
  const Word& word = program_.words[site];
  Location location = program_.location(word);
  if (is_followed_by_its_name(word.kind)) {
    location.span.end = Lexer(*location.source, word.span.end).next_code().span.end;
  }
  return location;
}

// An operator runs where it is released, which may be lines below where it was written.
std::uint32_t TrLangDebuggee::line(StepSite site) const {
  const std::vector<Word>& words = program_.words;
  const std::uint32_t source = words[site].source;
  // The bound keeps a long run of operators from taking quadratic time.
  const StepSite first = site - std::min(site, longest_operator_run);
  std::uint32_t furthest = words[site].span.begin;
  while (site > first && is_waiting_operator(words[site].kind) && words[--site].source == source) {
    furthest = std::max(furthest, words[site].span.begin);
  }
  return program_.sources[source]->position(furthest).line;
}

Debuggee::Call TrLangDebuggee::call(std::uint32_t level) const {
  const StepSite caller = frames_[level + 1].caller;
  return {caller, program_.names[program_.words[caller].operand]};
}

std::size_t TrLangDebuggee::end_of_scopes(std::uint32_t level) const {
  return level + 1 < frames_.size() ? frames_[level + 1].first_scope : scopes_.size();
}

std::vector<Debuggee::Scope> TrLangDebuggee::scopes(std::uint32_t level, StepSite site) const {
  std::vector<Scope> found;
  const std::size_t own = frames_[level].first_scope;
  for (std::size_t block = end_of_scopes(level) - 1; block > own; --block) {
    const std::string_view name = program_.names[program_.words[scopes_[block].first_word].operand];
    found.push_back({Scope::Kind::Locals, view_of(*machine_, name, scopes_[block].bindings)});
  }
  if (level > 0) {
    found.push_back({Scope::Kind::Locals, view_of(*machine_, {}, scopes_[own].bindings)});
  }
  found.push_back({Scope::Kind::Globals, view_of(*machine_, {}, scopes_.front().bindings)});
  found.push_back({Scope::Kind::Stack, stack_view(*machine_)});
  found.push_back({Scope::Kind::Waiting, waiting_operators(site)});
  return found;
}

// The parser has moved each operator to where it is released. So those that wait are the ones that
// are written before this word and run after it.
View TrLangDebuggee::waiting_operators(StepSite site) const {
  std::vector<std::string_view> waiting;
  const std::vector<Word>& words = program_.words;
  for (std::size_t at = site; at < words.size() && words[at].kind < WordKind::Print; ++at) {
    const Word& word = words[at];
    if (is_waiting_operator(word.kind) && word.source == words[site].source &&
        word.span.begin <= words[site].span.begin) {
      waiting.push_back(program_.sources[word.source]->text(word.span));
    }
  }
  std::reverse(waiting.begin(), waiting.end());
  return list_view({}, {}, waiting.size(), [waiting](std::size_t index) {
    return View{.text = std::string(waiting[index])};
  });
}

std::optional<Box> TrLangDebuggee::value_of(std::uint32_t level, std::string_view name) const {
  const std::uint32_t key = machine_->heap().intern_key(name);
  const auto bound_in = [&](std::size_t first_scope, std::size_t end) {
    std::optional<Box> value;
    while (!value && end > first_scope) value = member_of(scopes_[--end].bindings, key);
    return value;
  };
  const std::size_t own = frames_[level].first_scope;
  const std::size_t end = end_of_scopes(level);
  if (const std::optional<Box> value = bound_in(own, end)) return value;

  // A cell also holds what no scope bound: the host's variables, and the members of a called block.
  // But a name that the program never reads has none, and a callee may have taken it over.
  const std::optional<std::uint32_t> cell = program_.names.find(name);
  if (cell && !machine_->cell(*cell).is(Box::Tag::Unbound) && !bound_in(end, scopes_.size())) {
    return machine_->cell(*cell);
  }
  return bound_in(0, own);
}

std::optional<View> TrLangDebuggee::find(std::uint32_t level, std::string_view name) const {
  const std::optional<Box> value = value_of(level, name);
  return value ? std::optional(view_of(*machine_, name, *value)) : std::nullopt;
}

std::optional<Debuggee::Query> TrLangDebuggee::query(std::uint32_t level,
                                                     std::string_view expression) const {
  std::map<std::string, Box> copied;
  bool may_call = false;
  const auto copy = [&](std::string_view name) {
    const std::optional<Box> value = value_of(level, name);
    if (!value) return;
    copied.emplace(name, *value);
    may_call = may_call || value->is(Box::Tag::Closure) || value->is(Box::Tag::Record);
  };

  bool reads_stack = false;
  const Source source({}, std::string(expression));
  Lexer lexer(source);
  for (Lexeme word = lexer.next_code(); word.kind != Lex::EndOfFile; word = lexer.next_code()) {
    if (word.kind == Lex::Name) copy(source.text(word.span));
    reads_stack = reads_stack || word.kind == Lex::Copy || word.kind == Lex::Over ||
                  word.kind == Lex::Swap || word.kind == Lex::Rotate;
  }
  // A function sees the variables of its callers, so it may read any name.
  if (may_call) {
    for (std::uint32_t name = 0; name < program_.names.size(); ++name) copy(program_.names[name]);
  }

  Query query;
  const std::span<const Box> stack = machine_->stack().items();
  for (const Box value :
       stack.last(reads_stack ? std::min(stack.size(), queried_stack_depth) : 0)) {
    const std::string name = "polyrun_stack_" + std::to_string(copied.size());
    copied.emplace(name, value);
    query.program += name + ' ';
  }
  query.program.append(expression).append("\n-> ").append(Query::result);

  std::vector<Box> boxes;
  for (const auto& [name, value] : copied) {
    query.variables.push_back({name, {}});
    boxes.push_back(value);
  }
  std::vector<Value> values = to_values(store_, boxes);
  for (std::size_t i = 0; i < values.size(); ++i) query.variables[i].value = std::move(values[i]);
  return query;
}

std::string TrLangDebuggee::summary() const {
  return '[' + show_stack(*machine_) + ']';
}

}  // namespace polyrun::tr_lang
