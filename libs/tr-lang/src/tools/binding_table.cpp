#include "tools/binding_table.hpp"

#include <algorithm>
#include <iterator>

namespace polyrun::tr_lang {

bool BindingTable::Binding::is_certain_at(std::uint32_t word) const {
  const auto range = std::partition_point(certain.begin(), certain.end(),
                                          [&](const auto& other) { return other.second < word; });
  return range != certain.end() && range->first <= word;
}

BindingTable::BindingTable(const Program& program)
    : scopes_{{Scope::Kind::TopLevel}}, bindings_(program.names.size()), open_{{0}} {
  for (std::uint32_t index = 0; index < program.words.size(); ++index) {
    scope_of_word_.push_back(open_.back().scope);
    read_word(program.words[index], index);
  }
}

std::uint32_t BindingTable::scope_opened_by(std::uint32_t word) const {
  const auto found =
      std::partition_point(scopes_.begin() + 1, scopes_.end(),
                           [&](const Scope& scope) { return scope.first_word < word; });
  return static_cast<std::uint32_t>(found - scopes_.begin());
}

const BindingTable::Binding* BindingTable::find(std::uint32_t scope, std::uint32_t name) const {
  const auto found = bindings_[name].find(scope);
  return found == bindings_[name].end() ? nullptr : &found->second;
}

void BindingTable::add_foreign(std::uint32_t scope, std::uint32_t name) {
  bindings_[name].try_emplace(scope, Binding{scope});
}

void BindingTable::read_word(const Word& word, std::uint32_t index) {
  const std::uint32_t scope = open_.back().scope;
  const auto open_scope = [&](Scope::Kind kind) {
    open_.push_back({static_cast<std::uint32_t>(scopes_.size())});
    scopes_.push_back({.kind = kind, .parent = scope, .first_word = index, .name = word.operand});
  };
  switch (word.kind) {
    case WordKind::Bind:
    case WordKind::Use: return bind(word.operand, index);
    case WordKind::UseAll: return scopes_[scope].wildcards.push_back(index);
    case WordKind::Foreign:
      return scopes_.push_back({Scope::Kind::ForeignFile, scope, index, index});
    case WordKind::Function: bind(word.operand, index); return open_scope(Scope::Kind::Function);
    case WordKind::Block:
      // The name is bound only when the block ends.
      bindings_[word.operand]
          .try_emplace(scope, Binding{scope})
          .first->second.words.push_back(index);
      return open_scope(Scope::Kind::Block);
    case WordKind::EndFunction:
    case WordKind::EndBlock:
      scopes_[scope].last_word = index;
      close_stretch(index);
      return make_certain(scopes_[scope].name, index);
    case WordKind::If:
    case WordKind::Loop: return open_.push_back({scope});
    case WordKind::Else: return open_.push_back({scope, {}, close_stretch(index).bound});
    case WordKind::EndIf:
    case WordKind::EndLoop: {
      const Stretch ended = close_stretch(index);
      std::vector<std::uint32_t> in_both_branches;
      std::set_intersection(ended.bound.begin(), ended.bound.end(), ended.bound_before_else.begin(),
                            ended.bound_before_else.end(), std::back_inserter(in_both_branches));
      for (const std::uint32_t name : in_both_branches) make_certain(name, index);
      return;
    }
    default: return;
  }
}

void BindingTable::bind(std::uint32_t name, std::uint32_t word) {
  const std::uint32_t scope = open_.back().scope;
  bindings_[name].try_emplace(scope, Binding{scope}).first->second.words.push_back(word);
  make_certain(name, word);
}

void BindingTable::make_certain(std::uint32_t name, std::uint32_t word) {
  Binding& binding = bindings_[name].at(open_.back().scope);
  if (binding.is_certain_at(word + 1)) return;
  binding.certain.emplace_back(word + 1, none);
  open_.back().bound.push_back(name);
}

BindingTable::Stretch BindingTable::close_stretch(std::uint32_t word) {
  Stretch stretch = std::move(open_.back());
  open_.pop_back();
  for (const std::uint32_t name : stretch.bound) {
    bindings_[name].at(stretch.scope).certain.back().second = word;
  }
  std::sort(stretch.bound.begin(), stretch.bound.end());
  return stretch;
}

}  // namespace polyrun::tr_lang
