#include "compiler/call_graph.hpp"

#include <numeric>

namespace polyrun::tr_lang::compiler {

Groups::Groups(std::size_t key_count, const Pairs& pairs)
    : starts_(key_count + 1), numbers_(pairs.size()) {
  for (const auto& [key, number] : pairs) ++starts_[key];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (auto pair = pairs.rbegin(); pair != pairs.rend(); ++pair) {
    numbers_[--starts_[pair->first]] = pair->second;
  }
}

namespace {

/// Calls `visit(function, word, its index)` for each Name and Member word.
template <typename Visit>
void for_each_mention(const Unit& unit, const Scopes& scopes, Visit visit) {
  std::vector<std::uint32_t> functions = {main_scope};
  const auto& words = unit.program.words;
  for (std::uint32_t at = 0; at < words.size(); ++at) {
    switch (words[at].kind) {
      case WordKind::Function: functions.push_back(scopes.scope_at(at)); break;
      case WordKind::EndFunction: functions.pop_back(); break;
      case WordKind::Name:
      case WordKind::Member: visit(functions.back(), words[at], at); break;
      default: break;
    }
  }
}

Groups definitions_by_name(const Unit& unit, const Scopes& scopes) {
  Groups::Pairs pairs;
  for (std::uint32_t scope = main_scope + 1; scope < scopes.scopes.size(); ++scope) {
    if (scopes.is_block(scope)) continue;
    pairs.emplace_back(unit.program.words[scopes.scopes[scope].begin].operand, scope);
  }
  return {unit.program.names.size(), pairs};
}

}  // namespace

CallGraph::CallGraph(const Unit& unit, const Scopes& scopes, const Bindings& bindings)
    : definitions(definitions_by_name(unit, scopes)),
      is_free(unit.program.names.size()),
      first_reached(scopes.scopes.size(), no_link) {
  Groups::Pairs calls;
  Groups::Pairs free_mentions;
  for_each_mention(unit, scopes, [&](std::uint32_t function, const Word& word, std::uint32_t at) {
    const bool free = word.kind == WordKind::Name && bindings.version_at[at] == no_link;
    if (free) is_free[word.operand] = true;
    if (function == main_scope) return;
    if (free) free_mentions.emplace_back(function, word.operand);
    if (!definitions[word.operand].empty()) calls.emplace_back(function, word.operand);
  });
  free_names = Groups(scopes.scopes.size(), free_mentions);
  const Groups called_names(scopes.scopes.size(), calls);
  for (auto& [function, name] : calls) std::swap(function, name);
  callers = Groups(is_free.size(), calls);

  std::vector<bool> reached(is_free.size());
  std::vector<std::uint32_t> pending;
  for_each_mention(unit, scopes, [&](std::uint32_t function, const Word& word, std::uint32_t at) {
    if (function == main_scope) pending.push_back(word.operand);
    while (!pending.empty()) {
      const std::uint32_t name = pending.back();
      pending.pop_back();
      if (reached[name]) continue;
      reached[name] = true;
      for (const std::uint32_t callee : definitions[name]) {
        first_reached[callee] = at;
        pending.insert(pending.end(), called_names[callee].begin(), called_names[callee].end());
      }
    }
  });
}

}  // namespace polyrun::tr_lang::compiler
