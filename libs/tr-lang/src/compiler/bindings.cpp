// One walk over the words keeps, for each name, the version that a mention is sure to see. What a
// branch or a loop's body binds is undone at its end, since it may not have run. So after
// `c ise 1 -> x son` a mention of x is free, and after `c ise 1 -> x yoksa 2 -> x son` it is not:
// the versions of the two branches are merged into one.
#include "compiler/bindings.hpp"

#include <algorithm>
#include <utility>

namespace polyrun::tr_lang::compiler {

namespace {

class BindingResolver {
 public:
  BindingResolver(const Unit& unit, const Scopes& scopes, bool resolve, Bindings& result)
      : unit_(unit),
        scopes_(scopes),
        resolve_(resolve),
        result_(result),
        certain_(unit.program.names.size(), no_link) {}

  void run() {
    stretches_.push_back({});
    const auto& words = unit_.program.words;
    for (std::uint32_t at = 0; at < words.size(); ++at) visit(words[at], at);
    for (std::uint32_t& version : result_.version_at) {
      if (version != no_link) version = representative(version);
    }
  }

 private:
  using Binding = std::pair<std::uint32_t, std::uint32_t>;

  /// Words that run all or not at all: a scope, a branch, a loop's test or its body.
  struct Stretch {
    std::uint32_t id = 0;
    std::size_t log_size = 0;
    /// Earlier versions belong to another function, or lie behind an import.
    std::uint32_t first_visible = 0;
    std::uint32_t scope = main_scope;
    /// In a `yoksa` branch: what the first branch bound.
    std::vector<Binding> other_branch;
  };

  struct Placement {
    std::uint32_t stretch;
    std::uint32_t merged_into;
  };

  void visit(const Word& word, std::uint32_t at) {
    switch (word.kind) {
      case WordKind::Name: {
        const std::uint32_t version = certain_[word.operand];
        if (version >= stretches_.back().first_visible) result_.version_at[at] = version;
        break;
      }
      case WordKind::Bind:
      case WordKind::Use: bind(at); break;
      case WordKind::Function:
      case WordKind::Block: enter_scope(scopes_.scope_at(at)); break;
      case WordKind::EndFunction:
      case WordKind::EndBlock:
        leave_scope();
        if (scopes_.variable_at(at) != no_link) bind(at);
        break;
      case WordKind::If:
      case WordKind::Loop:
      case WordKind::While: begin_stretch(); break;
      case WordKind::Else: {
        std::vector<Binding> first_branch = end_stretch();
        begin_stretch().other_branch = std::move(first_branch);
        break;
      }
      case WordKind::EndIf: merge_branches(); break;
      case WordKind::EndLoop:
        end_stretch();
        // The test runs even if the body never does, so its bindings hold after the loop.
        for (const auto& [name, version] : end_stretch()) make_certain(name, version);
        break;
      default: break;
    }
  }

  Stretch& begin_stretch() {
    const Stretch& outer = stretches_.back();
    stretches_.push_back({++stretch_count_, log_.size(), outer.first_visible, outer.scope});
    return stretches_.back();
  }

  /// Undoes the stretch's bindings, and returns them.
  std::vector<Binding> end_stretch() {
    std::vector<Binding> made;
    for (; log_.size() > stretches_.back().log_size; log_.pop_back()) {
      const auto [name, before] = log_.back();
      const std::uint32_t version = std::exchange(certain_[name], before);
      if (version != no_link) made.emplace_back(name, version);
    }
    stretches_.pop_back();
    return made;
  }

  void enter_scope(std::uint32_t scope) {
    Stretch& stretch = begin_stretch();
    stretch.scope = scope;
    if (!scopes_.is_block(scope) || scopes_.scopes[scope].is_open()) {
      stretch.first_visible = static_cast<std::uint32_t>(result_.versions.size());
      return;
    }
    // A block sees its function's variables, but for those that it may or may not have bound
    // itself.
    for (const std::uint32_t variable : scopes_.variables_of(scope)) {
      if (!scopes_.variables[variable].first_bound_conditionally) continue;
      const std::uint32_t name = scopes_.variables[variable].name;
      log_.emplace_back(name, std::exchange(certain_[name], no_link));
    }
  }

  void leave_scope() {
    const std::uint32_t scope = stretches_.back().scope;
    for (const auto& [name, version] : end_stretch()) {
      const std::uint32_t variable = result_.versions[version].variable;
      if (scopes_.variables[variable].scope == scope) result_.always_bound[variable] = true;
    }
  }

  void merge_branches() {
    std::vector<Binding> in_both = std::move(stretches_.back().other_branch);
    std::erase_if(in_both, [&](const Binding& first) {
      const std::uint32_t second = certain_[first.first];
      if (!is_of_this_stretch(second)) return true;
      placements_[second].merged_into = first.second;
      result_.versions[first.second].bound_twice = true;
      return false;
    });
    end_stretch();
    for (const auto& [name, version] : in_both) make_certain(name, version);
  }

  void bind(std::uint32_t at) {
    const std::uint32_t variable = scopes_.variable_at(at);
    const std::uint32_t name = scopes_.variables[variable].name;
    std::uint32_t version = certain_[name];
    if (version != no_link && result_.versions[version].variable == variable &&
        !is_of_this_stretch(version)) {
      result_.versions[version].bound_twice = true;
      result_.version_at[at] = version;
      return;
    }

    version = static_cast<std::uint32_t>(result_.versions.size());
    result_.versions.push_back({variable});
    placements_.push_back({no_link, version});
    result_.version_at[at] = version;
    const bool import_may_follow =
        at < scopes_.scopes[stretches_.back().scope].open_until && scopes_.may_be_member(name);
    if (!resolve_ || import_may_follow) return;
    make_certain(name, version);
    if (stretches_.size() == 1)
      result_.settled_from[name] = std::min(result_.settled_from[name], at);
  }

  void make_certain(std::uint32_t name, std::uint32_t version) {
    if (!is_of_this_stretch(certain_[name])) log_.emplace_back(name, certain_[name]);
    certain_[name] = version;
    placements_[version].stretch = stretches_.back().id;
  }

  bool is_of_this_stretch(std::uint32_t version) const {
    return version != no_link && placements_[version].stretch == stretches_.back().id;
  }

  std::uint32_t representative(std::uint32_t version) {
    while (placements_[version].merged_into != version) {
      std::uint32_t& next = placements_[version].merged_into;
      version = next = placements_[next].merged_into;
    }
    return version;
  }

  const Unit& unit_;
  const Scopes& scopes_;
  bool resolve_;
  Bindings& result_;
  /// By name: the version that a mention here is sure to see.
  std::vector<std::uint32_t> certain_;
  /// Earlier entries of `certain_`, to restore when a stretch ends.
  std::vector<Binding> log_;
  std::vector<Stretch> stretches_;
  std::uint32_t stretch_count_ = 0;
  /// By version.
  std::vector<Placement> placements_;
};

}  // namespace

Bindings::Bindings(const Unit& unit, const Scopes& scopes, bool resolve)
    : version_at(unit.program.words.size(), no_link),
      always_bound(scopes.variables.size()),
      settled_from(unit.program.names.size(), no_link) {
  BindingResolver(unit, scopes, resolve, *this).run();
  if (!resolve || scopes.scopes[main_scope].is_open()) return;
  for (const InheritedName& inherited : unit.inherited) {
    if (!inherited.is_member) settled_from[inherited.name] = 0;
  }
}

}  // namespace polyrun::tr_lang::compiler
