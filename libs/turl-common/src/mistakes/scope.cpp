#include "polyrun/turl-common/mistakes/scope.hpp"

#include "polyrun/core/wording.hpp"

namespace polyrun::turl {

Scope::Scope(const Names& names, const NameAdvisor& advisor)
    : names_(names), advisor_(advisor), exists_(names.size()) {
  for (NameId id = 0; id < names.size(); ++id) {
    const Usage& usage = names.usage(id);
    exists_[id] = usage.built_in || (names.space(id) == Space::Label && usage.defined) ||
                  advisor.comes_from_outside(names.space(id), names.name(id));
  }
}

void Scope::promise(Space space, std::string_view name, Promise promise) {
  if (promised_.intern(space, name) == promises_.size()) promises_.push_back(promise);
}

std::optional<Scope::Promise> Scope::promise_of(Space space, std::string_view name) const {
  const std::optional<NameId> id = promised_.find(space, name);
  return id ? std::optional(promises_[*id]) : std::nullopt;
}

bool Scope::has(Space space, std::string_view name) const {
  const std::optional<NameId> id = names_.find(space, name);
  return (id ? exists(*id) : advisor_.comes_from_outside(space, name)) ||
         promised_.find(space, name);
}

std::optional<Space> Scope::variable_space(std::string_view name) const {
  for (const Space space : variable_spaces) {
    if (has(space, name)) return space;
  }
  return std::nullopt;
}

bool Scope::is_ever_created(Space space, std::string_view name) const {
  const std::optional<NameId> id = names_.find(space, name);
  return id && names_.usage(*id).defined;
}

std::optional<std::string> Scope::near(std::string_view name, std::optional<Space> space) const {
  if (comparisons_left_ <= 0) return std::nullopt;
  comparisons_left_ -= names_.size() + promised_.size();

  const auto fits = [&](Space other) { return space ? other == *space : other != Space::Label; };
  NearName near(name);
  for (NameId id = 0; id < names_.size(); ++id) {
    if (exists(id) && !names_.usage(id).built_in && fits(names_.space(id))) {
      near.consider(names_.name(id));
    }
  }
  for (NameId id = 0; id < promised_.size(); ++id) {
    if (fits(promised_.space(id))) near.consider(promised_.name(id));
  }
  return near.best();
}

}  // namespace polyrun::turl
