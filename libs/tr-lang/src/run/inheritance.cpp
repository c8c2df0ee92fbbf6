#include "run/inheritance.hpp"

#include "polyrun/core/stop.hpp"

namespace polyrun::tr_lang {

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

}  // namespace

bool has_form(const Value& value) {
  if (value.kind() != Value::Kind::Function) return value.kind() != Value::Kind::List;
  const Function* function = value.as_function().get();
  return dynamic_cast<const GuestFunction*>(function) != nullptr ||
         dynamic_cast<const HostFunction*>(function) != nullptr;
}

Inheritance::Inheritance(Program program, const Variables& variables, std::span<const Value> stack)
    : unit_(std::make_shared<Unit>()), unexplored_(stack.begin(), stack.end()) {
  unit_->main_end = next_index(program.words);
  unit_->program = std::move(program);
  unit_->inherits_stack = !stack.empty();
  explore();
  if (variables.size() == 0) return;

  // The table grows as inherited functions bring names of their own.
  for (std::uint32_t name = 0; name < unit_->program.names.size(); ++name) {
    const Value* value = variables.find(unit_->program.names[name]);
    if (value == nullptr || !has_form(*value)) continue;
    values_.emplace_back(name, *value);
    note(name, *value, false);
    explore();
  }
}

void Inheritance::note(std::uint32_t name, const Value& value, bool is_member) {
  InheritedName inherited = {name, value.kind(), is_member};
  if (value.kind() == Value::Kind::Function) {
    const Value& home = value.as_function()->captured();
    inherited.definition = adopt(value.as_function(), name);
    inherited.homed = home.kind() == Value::Kind::Record;
    unexplored_.push_back(home);
  } else {
    unexplored_.push_back(value);
  }
  unit_->inherited.push_back(inherited);
}

void Inheritance::explore() {
  while (!unexplored_.empty()) {
    const Value value = std::move(unexplored_.back());
    unexplored_.pop_back();
    if (value.kind() != Value::Kind::Record || !explored_.insert(value.identity()).second) continue;
    for (const Member& member : value.as_record()) {
      if (has_form(member.value))
        note(unit_->program.names.intern(member.name), member.value, true);
    }
  }
}

Inheritance::Origin Inheritance::origin_of(const Function& function, std::uint32_t name) {
  const auto* guest = dynamic_cast<const GuestFunction*>(&function);
  if (guest == nullptr) return {&function, 0, name};
  return {guest->definition().program.get(), guest->definition().words.first, name};
}

std::uint32_t Inheritance::adopt(const std::shared_ptr<const Function>& function,
                                 std::uint32_t name) {
  std::vector<Word>& words = unit_->program.words;
  const auto [found, is_new] = definitions_.try_emplace(origin_of(*function, name), words.size());
  if (!is_new) return found->second;

  originals_[found->second] = function;
  if (const auto* guest = dynamic_cast<const GuestFunction*>(function.get())) {
    copy_words(guest->definition());
  } else {
    write_host_call(std::static_pointer_cast<const HostFunction>(function));
  }
  // The compiler finds functions by name, and a host may have stored this one under another.
  words[found->second].operand = words.back().operand = name;
  return found->second;
}

void Inheritance::copy_words(const Definition& definition) {
  const Program& from = *definition.program;
  Program& to = unit_->program;
  for (std::uint32_t at = definition.words.first; at <= definition.words.last; ++at) {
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
  for (const WordKind kind :
       {WordKind::Function, WordKind::HostCall, WordKind::Return, WordKind::EndFunction}) {
    unit_->program.words.push_back({kind, 0, next_index(unit_->hosts), {}});
  }
  unit_->hosts.push_back(std::move(host));
}

std::uint32_t Inheritance::source_index(const SourcePtr& source) {
  std::vector<SourcePtr>& sources = unit_->program.sources;
  const auto [found, is_new] = sources_.try_emplace(source.get(), sources.size());
  if (found->second > last_source_index) throw Stop(StopCause::SourceSize);
  if (is_new) sources.push_back(source);
  return found->second;
}

std::optional<std::uint32_t> Inheritance::definition_of(const Function& function,
                                                        std::uint32_t name) const {
  const auto found = definitions_.find(origin_of(function, name));
  return found == definitions_.end() ? std::nullopt : std::optional(found->second);
}

Value Inheritance::function_value(WordRange words, Value home) const {
  Definition definition = {{unit_, &unit_->program}, words};
  if (const auto original = originals_.find(words.first); original != originals_.end()) {
    const auto* guest = dynamic_cast<const GuestFunction*>(original->second.get());
    if (guest == nullptr) return Value::function(original->second);
    definition = guest->definition();
  }
  std::string name(unit_->program.names[unit_->program.words[words.first].operand]);
  return Value::function(std::make_shared<const GuestFunction>(
      std::move(name), std::move(definition), std::move(home)));
}

}  // namespace polyrun::tr_lang
