#include "compiler/scopes.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace polyrun::tr_lang::compiler {

namespace {

class ScopeFinder {
 public:
  ScopeFinder(const Unit& unit, Scopes& result)
      : unit_(unit), result_(result), innermost_(unit.program.names.size(), no_link) {}

  void run() {
    result_.scopes.push_back({.end = unit_.main_end});
    open_.push_back({main_scope});
    const auto& words = unit_.program.words;
    for (std::uint32_t at = 0; at < words.size(); ++at) visit(words[at], at);
  }

 private:
  struct OpenScope {
    std::uint32_t id;
    std::size_t shadowed_count = 0;
    std::uint32_t control_depth = 0;
    bool imports_all = false;
  };

  void visit(const Word& word, std::uint32_t at) {
    switch (word.kind) {
      case WordKind::Function:
      case WordKind::Block: enter(at, word.kind == WordKind::Function); return;
      case WordKind::EndFunction:
      case WordKind::EndBlock:
        leave(at);
        if (at < unit_.main_end || open_.size() > 1) bind(word.operand, at);
        return;
      case WordKind::Bind:
      case WordKind::Use: bind(word.operand, at); return;
      case WordKind::HostCall:
      case WordKind::Foreign: result_.has_foreign = true; return;
      case WordKind::If:
      case WordKind::Loop: ++open_.back().control_depth; return;
      case WordKind::EndIf:
      case WordKind::EndLoop: --open_.back().control_depth; break;
      case WordKind::UseAll: open_.back().imports_all = true; break;
      default: return;
    }
    // An import inside a loop can run after any word of that loop.
    OpenScope& scope = open_.back();
    if (scope.control_depth == 0 && std::exchange(scope.imports_all, false)) {
      result_.scopes[scope.id].open_until = at + 1;
      result_.has_open_scope = true;
      if (scope.id != main_scope) result_.has_open_inner_scope = true;
    }
  }

  void enter(std::uint32_t at, bool is_function) {
    const auto id = static_cast<std::uint32_t>(result_.scopes.size());
    const std::uint32_t function = is_function ? id : result_.scopes[open_.back().id].function;
    result_.scopes.push_back({.begin = at, .function = function});
    result_.links[at] = id;
    open_.push_back({id, shadowed_.size()});
  }

  void leave(std::uint32_t at) {
    result_.scopes[open_.back().id].end = at;
    for (; shadowed_.size() > open_.back().shadowed_count; shadowed_.pop_back()) {
      innermost_[shadowed_.back().first] = shadowed_.back().second;
    }
    open_.pop_back();
  }

  void bind(std::uint32_t name, std::uint32_t at) {
    const std::uint32_t scope = open_.back().id;
    std::uint32_t& variable = innermost_[name];
    if (variable != no_link && result_.variables[variable].scope == scope) {
      result_.variables[variable].bound_twice = true;
    } else {
      if (scope != main_scope) shadowed_.emplace_back(name, variable);
      variable = static_cast<std::uint32_t>(result_.variables.size());
      Scope& function = result_.scopes[result_.scopes[scope].function];
      result_.variables.push_back(
          {scope, name, function.local_count++, open_.back().control_depth != 0});
      ++result_.scopes[scope].variable_count;
      if (result_.is_block(scope)) result_.member_names[name] = true;
    }
    result_.links[at] = variable;
  }

  const Unit& unit_;
  Scopes& result_;
  std::vector<OpenScope> open_;
  /// By name: its variable in the innermost open scope that has one.
  std::vector<std::uint32_t> innermost_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> shadowed_;
};

}  // namespace

Scopes::Scopes(const Unit& unit)
    : links(unit.program.words.size(), no_link), member_names(unit.program.names.size()) {
  ScopeFinder(unit, *this).run();
  for (const InheritedName& inherited : unit.inherited) {
    if (inherited.is_member) member_names[inherited.name] = true;
  }

  sorted_variables.resize(variables.size());
  std::iota(sorted_variables.begin(), sorted_variables.end(), 0);
  std::sort(sorted_variables.begin(), sorted_variables.end(),
            [&](std::uint32_t one, std::uint32_t other) {
              return std::pair(variables[one].scope, variables[one].name) <
                     std::pair(variables[other].scope, variables[other].name);
            });
  std::uint32_t first = 0;
  for (Scope& scope : scopes) {
    scope.first_variable = first;
    first += scope.variable_count;
  }
}

std::optional<std::uint32_t> Scopes::find_variable(std::uint32_t scope, std::uint32_t name) const {
  const auto candidates = variables_of(scope);
  const auto found =
      std::partition_point(candidates.begin(), candidates.end(),
                           [&](std::uint32_t id) { return variables[id].name < name; });
  if (found == candidates.end() || variables[*found].name != name) return std::nullopt;
  return *found;
}

}  // namespace polyrun::tr_lang::compiler
