#include "definitions.hpp"

#include <algorithm>
#include <memory>
#include <string>

namespace polyrun::tyler {
namespace {

/// An exec among the shared variables.
class StoredExec final : public Function {
 public:
  StoredExec(std::string name, Location code) : Function(std::move(name)), code_(std::move(code)) {}

  const Location& code() const { return code_; }

 private:
  Location code_;
};

const StoredExec* as_exec(const Value& value) {
  if (value.kind() != Value::Kind::Function) return nullptr;
  return dynamic_cast<const StoredExec*>(value.as_function().get());
}

bool is_scalar(Value::Kind kind) {
  using enum Value::Kind;
  return kind == Boolean || kind == Integer || kind == Float || kind == Text;
}

std::uint64_t cost_of(const Meaning& meaning) {
  if (meaning.kind != Meaning::Kind::List && meaning.kind != Meaning::Kind::Exec) return 0;
  return sizeof(Meaning) + std::uint64_t{meaning.item_count} * sizeof(Word);
}

}  // namespace

Definitions::Definitions(Program& program, const Variables& outside, Budget& budget)
    : program_(program), outside_(outside), memory_(budget), slots_(program.names().size()) {}

void Definitions::define(CommandId id) {
  const Command& command = program_.commands()[id];
  const Meaning meaning =
      command.op == Op::List
          ? Meaning{Meaning::Kind::List, command.first_word + 1, command.word_count - 1}
          : Meaning{Meaning::Kind::Exec, id + 1};
  const NameId name = program_.operand(command).name;
  Slot& slot = slots_[name];
  memory_.exchange(cost_of(slot.meaning), cost_of(meaning));
  slot.meaning = meaning;
  if (!slot.defined) defined_.push_back(name);
  slot.defined = true;
}

CommandId Definitions::adopt(const Location& code) {
  const CommandId id = program_.adopt(code);
  slots_.resize(program_.names().size());
  return id;
}

bool Definitions::is_exec(const Variables& variables, std::uint32_t index) {
  // A function that some engine has a form for is another language's, and need not be converted.
  return variables.kind(index) == Value::Kind::Function && !variables.engine_value(index) &&
         as_exec(variables.value(index)) != nullptr;
}

Meaning::Kind Definitions::kind_of(const Variables& variables, std::uint32_t index) {
  if (is_exec(variables, index)) return Meaning::Kind::Exec;
  if (variables.kind(index) != Value::Kind::List) {
    return is_scalar(variables.kind(index)) ? Meaning::Kind::List : Meaning::Kind::Plain;
  }
  const std::span<const Value> items = variables.value(index).as_list();
  const auto is_item = [](const Value& item) { return is_scalar(item.kind()); };
  return std::all_of(items.begin(), items.end(), is_item) ? Meaning::Kind::List
                                                          : Meaning::Kind::Plain;
}

void Definitions::fetch(NameId name) {
  const std::optional<std::uint32_t> index = outside_.index_of(program_.names()[name]);
  Meaning meaning{index ? kind_of(outside_, *index) : Meaning::Kind::Plain};
  if (index && meaning.kind == Meaning::Kind::Exec) {
    memory_.charge(cost_of(meaning));
    meaning.first = adopt(as_exec(outside_.value(*index))->code());
  } else if (index && meaning.kind == Meaning::Kind::List) {
    const Value& value = outside_.value(*index);
    meaning = fetch_list(is_scalar(value.kind()) ? std::span(&value, 1) : value.as_list());
  }
  slots_[name].meaning = meaning;
}

Meaning Definitions::fetch_list(std::span<const Value> items) {
  const Meaning list{Meaning::Kind::List, static_cast<WordId>(program_.words().size()),
                     static_cast<std::uint32_t>(items.size())};
  memory_.charge(cost_of(list));
  for (const Value& item : items) {
    const Value& text =
        fetched_texts_.emplace_back(item.kind() == Value::Kind::Text ? item : scalar_text(item));
    memory_.charge(sizeof(Value) + text.as_text().size());
    program_.add_item(text.as_text());
  }
  slots_.resize(program_.names().size());
  return list;
}

void Definitions::store(Variables& variables) const {
  // Equal items share one text, or a list of short words would outweigh its source many times.
  std::vector<Value> texts(defined_.empty() ? 0 : slots_.size());
  const auto text_of = [&](const Word& word) {
    Value& text = texts[word.name];
    if (text.kind() == Value::Kind::Null || text.as_text() != word.text()) {
      text = std::string(word.text());
    }
    return text;
  };
  for (const NameId id : defined_) {
    const std::string_view name = program_.names()[id];
    const Meaning& meaning = slots_[id].meaning;
    if (meaning.kind == Meaning::Kind::Exec) {
      const Location code = program_.location(program_.commands()[meaning.first]);
      variables.set(name, Value::function(std::make_shared<StoredExec>(std::string(name), code)));
      continue;
    }
    std::vector<Value> items;
    items.reserve(meaning.item_count);
    for (const Word& word :
         std::span(program_.words()).subspan(meaning.first, meaning.item_count)) {
      items.push_back(text_of(word));
    }
    variables.set(name, Value::list(std::move(items), Value::Elements::Texts));
  }
}

}  // namespace polyrun::tyler
