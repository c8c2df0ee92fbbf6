#include "compiler/exposure.hpp"

#include <algorithm>
#include <unordered_map>

namespace polyrun::tr_lang::compiler {

namespace {

constexpr std::size_t largest_exact_set = 16;

}  // namespace

bool NameSet::add(std::uint32_t name) {
  if (contains(name)) return false;
  if (names_.size() == largest_exact_set) {
    names_ = std::vector<std::uint32_t>();
    everything_ = true;
  } else {
    names_.push_back(name);
  }
  return true;
}

bool NameSet::add(const NameSet& other) {
  if (everything_) return false;
  if (other.everything_) {
    *this = NameSet(other);
    return true;
  }
  bool grew = false;
  for (const std::uint32_t name : other.names_) grew = add(name) || grew;
  return grew;
}

bool NameSet::contains(std::uint32_t name) const {
  return everything_ || std::find(names_.begin(), names_.end(), name) != names_.end();
}

Exposure::Exposure(const Unit& unit, const Scopes& scopes, const CallGraph& calls)
    : scopes_(scopes), calls_(calls), read_by_(scopes.scopes.size()) {
  std::vector<bool> contested = scopes.member_names;
  if (scopes.has_foreign && scopes.has_open_inner_scope) contested.assign(contested.size(), true);
  for (const Variable& variable : scopes.variables) {
    if (variable.scope != main_scope) contested[variable.name] = true;
  }

  std::vector<std::uint32_t> grown;
  for (std::uint32_t function = 0; function < read_by_.size(); ++function) {
    bool grew = false;
    for (const std::uint32_t name : calls.free_names[function]) {
      grew = (contested[name] && read_by_[function].add(name)) || grew;
    }
    if (grew) grown.push_back(function);
  }

  // A name's definitions share one set, which its callers read. The work is then the number of
  // definitions plus that of callers, and not their product.
  std::unordered_map<std::uint32_t, NameSet> read_by_name;
  while (!grown.empty()) {
    const std::uint32_t function = grown.back();
    grown.pop_back();
    const std::uint32_t name = unit.program.words[scopes.scopes[function].begin].operand;
    if (calls.callers[name].empty()) continue;
    NameSet& read = read_by_name[name];
    if (!read.add(read_by_[function])) continue;
    for (const std::uint32_t caller : calls.callers[name]) {
      if (read_by_[caller].add(read)) grown.push_back(caller);
    }
  }
}

bool Exposure::is_exposed(const Variable& variable) const {
  const std::uint32_t function = scopes_.scopes[variable.scope].function;
  return calls_.is_free[variable.name] &&
         (function == main_scope || read_by_[function].contains(variable.name));
}

}  // namespace polyrun::tr_lang::compiler
