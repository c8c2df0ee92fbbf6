#include "slips/vocabulary.hpp"

#include <optional>

#include "syntax/lexer.hpp"
#include "tools/signatures.hpp"
#include "tools/stack_effect.hpp"

namespace polyrun::tr_lang {
namespace {

/// How many of a variable's bindings are of each kind.
struct BindingKinds {
  std::uint32_t inputs = 0;
  std::uint32_t numbers = 0;
  std::uint32_t literals = 0;
  bool is_converted = false;
};

bool gives_number(const std::vector<Word>& words, std::size_t at) {
  if (stack_effect(words[at]).gives == ValueType::Number) return true;
  return words[at].kind == WordKind::Add && at > 0 && words[at - 1].kind == WordKind::Number;
}

Content content_of(const BindingKinds& kinds, std::uint32_t bindings) {
  if (kinds.numbers == bindings) return Content::Number;
  if (kinds.inputs == bindings) return Content::Input;
  const bool starts_as_number = kinds.literals == 1 && kinds.inputs + 1 == bindings;
  return starts_as_number && !kinds.is_converted ? Content::InputAfterNumber : Content::Anything;
}

}  // namespace

Vocabulary::Vocabulary(const Program& program, const NameCensus& census)
    : program_(program), census_(census), uses_(program.names.size()) {
  for (std::uint32_t name = 0; name < uses_.size(); ++name) {
    const NameCensus::OfName& bindings = census.names[name];
    if (census.names_are_open || bindings.is_ever_function) {
      uses_[name].role = Role::Uncertain;
      uses_[name].is_given_function =
          bindings.is_given && bindings.is_ever_function && bindings.count == 1;
    } else if (bindings.count > 0) {
      uses_[name].role = Role::Variable;
    }
  }
  for (const auto& [name, signature] : read_signatures(program)) {
    if (census.names[name].count != 1) continue;
    uses_[name] = {.role = Role::Function, .gives = signature.gives, .takes = signature.takes};
  }
  read_contents();
}

void Vocabulary::read_contents() {
  const std::vector<Word>& words = program_.words;
  std::vector<BindingKinds> kinds(uses_.size());
  for (std::size_t at = 0; at < words.size(); ++at) {
    const Word& word = words[at];
    if (word.kind == WordKind::Name || word.kind == WordKind::Member) {
      uses_[word.operand].is_mentioned = true;
      const bool is_converted = at + 1 < words.size() && words[at + 1].kind == WordKind::Convert;
      if (is_converted) kinds[word.operand].is_converted = true;
    } else if (word.kind == WordKind::Bind && at > 0) {
      const Word& value = words[at - 1];
      BindingKinds& kind = kinds[word.operand];
      if (value.kind == WordKind::Input) ++kind.inputs;
      if (gives_number(words, at - 1)) ++kind.numbers;
      if (value.kind == WordKind::Number) {
        ++kind.literals;
        uses_[word.operand].first_number = program_.numbers[value.operand];
      }
    }
  }
  for (std::uint32_t name = 0; name < uses_.size(); ++name) {
    if (uses_[name].role != Role::Variable) continue;
    uses_[name].content = content_of(kinds[name], census_.names[name].count);
  }
}

NameUse Vocabulary::operator[](std::string_view name) const {
  std::string buffer;
  name = composed(name, buffer);
  if (const auto learnt = learnt_.find(name); learnt != learnt_.end()) return learnt->second;
  const std::optional<std::uint32_t> known = program_.names.find(name);
  return known ? uses_[*known] : NameUse();
}

void Vocabulary::learn(std::string_view name, NameUse use) {
  use.is_mentioned = true;
  std::string buffer;
  learnt_.insert_or_assign(std::string(composed(name, buffer)), use);
}

}  // namespace polyrun::tr_lang
