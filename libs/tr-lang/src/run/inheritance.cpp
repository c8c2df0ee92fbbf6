#include "run/inheritance.hpp"

#include <algorithm>
#include <utility>

#include "polyrun/core/stop.hpp"

namespace polyrun::tr_lang {

using compiler::Type;
using vm::Box;

namespace {

/// Word::source has 24 bits.
constexpr std::uint32_t last_source_index = (1U << 24) - 1;

template <typename Items>
std::uint32_t next_index(const Items& items) {
  return static_cast<std::uint32_t>(items.size());
}

bool operand_is_name(WordKind kind) {
  switch (kind) {
    case WordKind::Name:
    case WordKind::Member:
    case WordKind::Bind:
    case WordKind::Function:
    case WordKind::EndFunction:
    case WordKind::Block:
    case WordKind::EndBlock:
    case WordKind::Use: return true;
    default: return false;
  }
}

/// A short program is copied in any case, so that `replace_source` can spare it a compilation.
bool is_used_as_it_is(const Program& program, const Inputs& inputs) {
  constexpr std::size_t most_words_copied_anyway = 4096;
  return program.words.size() > most_words_copied_anyway && inputs.variables.size() == 0 &&
         inputs.arguments.empty() && inputs.stack.empty();
}

bool suits(const Inheritance::Link& link) {
  if (link.value.is(Box::Tag::Closure)) {
    const vm::Closure& function = *link.value.as_closure();
    return function.definition == link.function && function.home.is_object() == link.homed;
  }
  const Kinds kind = kind_of(link.value);
  return kind == link.kinds || (kind & link.kinds) != 0;
}

}  // namespace

Inheritance::Inheritance(std::shared_ptr<const Program> program, Store& store, const Inputs& inputs,
                         const Inheritance* earlier)
    : program_(std::move(program)),
      store_(store),
      copy_(is_used_as_it_is(*program_, inputs) ? nullptr : std::make_unique<Program>(*program_)),
      unit_{.program = copy_ ? *copy_ : *program_,
            .main_end = next_index(program_->words),
            .inherits_stack = !inputs.stack.empty()},
      variable_count_(inputs.variables.size()),
      inherits_blocks_(unit_.inherits_stack) {
  const NameTable& names = unit_.program.names;
  std::unordered_map<std::string_view, Kinds> earlier_kinds;
  for (const Link& old : earlier != nullptr ? earlier->links() : std::span<const Link>()) {
    earlier_kinds.emplace(earlier->unit_.program.names[old.name], old.kinds);
  }

  // Inherited functions bring names of their own, and converting a variable can add to what the
  // store knows of members. So this goes on until neither has anything new.
  note_reads(0);
  std::size_t next_read = 0;
  std::uint32_t next_member = 0;
  while (true) {
    if (next_read < reads_.size()) {
      const std::uint32_t name = reads_[next_read++];
      const auto before = earlier_kinds.find(names[name]);
      link(name, inputs, before == earlier_kinds.end() ? Kinds{0} : before->second);
    } else if (members_version_ != store_.members_version()) {
      members_version_ = store_.members_version();
      next_member = 0;
    } else if (inherits_blocks_ && next_member < names.size()) {
      link_members(next_member++);
    } else {
      break;
    }
  }

  homed_members_ = store_.has_homed_members();
  for (InheritedName& inherited : unit_.inherited) {
    if (inherited.is_member) inherited.homed = homed_members_ && inherited.kinds == Type::Function;
  }
}

void Inheritance::note_reads(std::uint32_t first_word) {
  is_read_.resize(unit_.program.names.size());
  for (const Word& word : std::span(unit_.program.words).subspan(first_word)) {
    if (word.kind != WordKind::Name || is_read_[word.operand]) continue;
    is_read_[word.operand] = true;
    reads_.push_back(word.operand);
  }
}

void Inheritance::link(std::uint32_t name, const Inputs& inputs, Kinds earlier_kinds) {
  Link link = {name};
  if (name >= inputs.arguments.size()) {
    const auto index = inputs.variables.index_of(unit_.program.names[name]);
    if (!index) return absent_.push_back(name);
    link.variable.emplace(*index);
  }
  link.value = fetch(link, inputs);
  link.kinds = kind_of(link.value);
  if (link.kinds == Type::Function) {
    KnownFunction& function = KnownFunction::of(link.value);
    link.function = &function;
    link.homed = reaches_block(link.value);
    unit_.inherited.push_back({name, link.kinds, false, adopt(function, name), link.homed});
  } else if (link.kinds != 0) {
    link.kinds |= earlier_kinds & Type::Data;
    unit_.inherited.push_back({name, link.kinds, false});
  }
  if (link.homed || (link.kinds & Type::Block) != 0) inherits_blocks_ = true;
  links_.push_back(link);
}

// A function is only ever stored under its own name, so those that a member may be are among the
// functions of that name.
void Inheritance::link_members(std::uint32_t name) {
  const std::uint32_t key = store_.heap().intern_key(unit_.program.names[name]);
  const Kinds kinds = store_.member_kinds(key);
  member_kinds_.resize(unit_.program.names.size());
  const Kinds data = kinds & Type::Data;
  if (std::exchange(member_kinds_[name], data) != data) {
    unit_.inherited.push_back({name, data, true});
  }
  if ((kinds & Type::Function) == 0) return;
  for (KnownFunction* function : store_.functions().in_use(key)) {
    if (!member_functions_.insert(function).second) continue;
    unit_.inherited.push_back({name, Type::Function, true, adopt(*function, name)});
  }
}

inline Box Inheritance::fetch(Link& link, const Inputs& inputs) {
  return link.variable ? link.variable->read(store_, inputs.variables)
                       : inputs.arguments[link.name];
}

bool Inheritance::relink(const Variables& variables) {
  for (Link& link : links_) {
    const auto index = variables.index_of(unit_.program.names[link.name]);
    if (!index) return false;
    link.variable.emplace(*index);
  }
  return !has_new_variable(variables);
}

bool Inheritance::replace_source(SourcePtr source) {
  if (copy_) copy_->sources.front() = std::move(source);
  return copy_ != nullptr;
}

bool Inheritance::still_holds(const Inputs& inputs) {
  if (is_outdated_ || (!inputs.stack.empty() && !unit_.inherits_stack)) return false;
  if (inputs.variables.size() != variable_count_ && has_new_variable(inputs.variables)) {
    return false;
  }
  for (Link& link : links_) {
    if (link.variable && link.variable->is_current(inputs.variables)) continue;
    link.value = fetch(link, inputs);
    is_outdated_ = !suits(link);
    if (is_outdated_) return false;
  }
  return !inherits_blocks_ || members_version_ == store_.members_version() || !has_new_member();
}

bool Inheritance::has_new_variable(const Variables& variables) {
  for (const std::uint32_t name : absent_) {
    if (variables.index_of(unit_.program.names[name])) return true;
  }
  variable_count_ = variables.size();
  return false;
}

bool Inheritance::has_new_member() {
  if (store_.has_homed_members() != homed_members_) return true;
  for (std::uint32_t name = 0; name < member_kinds_.size(); ++name) {
    const std::uint32_t key = store_.heap().intern_key(unit_.program.names[name]);
    const Kinds kinds = store_.member_kinds(key);
    if ((kinds & Type::Data) != member_kinds_[name]) return true;
    if ((kinds & Type::Function) == 0) continue;
    for (const KnownFunction* function : store_.functions().in_use(key)) {
      if (!expects_member(*function)) return true;
    }
  }
  members_version_ = store_.members_version();
  return false;
}

/// Returns the word that begins the function's definition in the unit.
std::uint32_t Inheritance::adopt(KnownFunction& function, std::uint32_t name) {
  const FunctionBody& body = function.body;
  std::vector<Word>& words = copy_->words;
  if (const auto found = adopted_.find(&function); found != adopted_.end()) return found->second;
  kept_functions_.push_back(function.shared_from_this());
  // A program that is run again meets the functions that it defined itself.
  const bool is_own = body.program == program_ && words[body.words.first].operand == name;
  const std::uint32_t first = is_own ? body.words.first : next_index(words);
  adopted_.emplace(&function, first);
  if (is_own) return first;

  copies_.push_back({first, &function});
  body.host ? write_host_call(body.host) : copy_words(body);
  // The compiler finds functions by name, and a host may have stored this one under another.
  words[first].operand = words.back().operand = name;
  note_reads(first);
  return first;
}

void Inheritance::copy_words(const FunctionBody& body) {
  const Program& from = *body.program;
  Program& to = *copy_;
  for (std::uint32_t at = body.words.first; at <= body.words.last; ++at) {
    Word word = from.words[at];
    word.source = source_index(from.sources[word.source]) & last_source_index;
    if (operand_is_name(word.kind)) {
      word.operand = to.names.intern(from.names[word.operand]);
    } else if (word.kind == WordKind::Text) {
      word.operand = to.texts.intern(from.texts[word.operand]);
    } else if (word.kind == WordKind::Number) {
      to.numbers.push_back(from.numbers[std::exchange(word.operand, next_index(to.numbers))]);
    } else if (word.kind == WordKind::Foreign) {
      to.foreign.push_back(from.foreign[std::exchange(word.operand, next_index(to.foreign))]);
    }
    to.words.push_back(word);
  }
}

void Inheritance::write_host_call(std::shared_ptr<const HostFunction> host) {
  const WordKind ending = host->gives_result() ? WordKind::Return : WordKind::Drop;
  for (const WordKind kind :
       {WordKind::Function, WordKind::HostCall, ending, WordKind::EndFunction}) {
    copy_->words.push_back({kind, 0, next_index(unit_.hosts), {}});
  }
  unit_.hosts.push_back(std::move(host));
}

std::uint32_t Inheritance::source_index(const SourcePtr& source) {
  std::vector<SourcePtr>& sources = copy_->sources;
  const auto [found, is_new] = sources_.try_emplace(source.get(), sources.size());
  if (found->second > last_source_index) throw Stop(StopCause::SourceSize);
  if (is_new) sources.push_back(source);
  return found->second;
}

KnownFunction& Inheritance::function_at(WordRange words) {
  const std::string_view name = unit_.program.names[unit_.program.words[words.first].operand];
  FunctionBody body = {program_, words};
  if (words.first >= unit_.main_end) {
    const Copy& copy = *std::prev(std::partition_point(
        copies_.begin(), copies_.end(), [&](const Copy& it) { return it.first <= words.first; }));
    if (copy.first == words.first) return *copy.function;
    // It is defined inside an inherited function, and is the same function in every copy of that.
    const FunctionBody& outer = copy.function->body;
    const std::uint32_t first = outer.words.first + (words.first - copy.first);
    body = {outer.program, {first, first + (words.last - words.first)}};
  }
  return *kept_functions_.emplace_back(
      store_.functions().find_or_add(store_.heap().intern_key(name), std::move(body)));
}

}  // namespace polyrun::tr_lang
