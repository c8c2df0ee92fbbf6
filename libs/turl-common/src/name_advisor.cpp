#include "polyrun/turl-common/name_advisor.hpp"

#include "polyrun/core/wording.hpp"

namespace polyrun::turl {

Advice NameAdvisor::advise(NameId missing) {
  const Space space = names_.space(missing);
  const std::string_view name = names_.name(missing);
  if (names_.usage(missing).defined) return {Advice::Kind::NotNow};
  if (space != Space::Label) {
    if (const auto kind = exchange_ ? exchange_->formless(*runtime_, name) : std::nullopt) {
      return {Advice::Kind::Formless, std::string(kind_name(*kind))};
    }
    for (const Space other : variable_spaces) {
      if (other != space && exists(other, name)) return {Advice::Kind::OtherSpace, {}, other};
    }
  }
  if (auto near = near_name(space, name)) return {Advice::Kind::NearName, std::move(*near)};
  return {};
}

bool NameAdvisor::exists(Space space, std::string_view name) const {
  if (const auto id = names_.find(space, name); id && names_.usage(*id).defined) return true;
  return comes_from_outside(space, name);
}

bool NameAdvisor::comes_from_outside(Space space, std::string_view name) const {
  if (space == Space::Label) return false;
  return expects_any_variable_ || (exchange_ && exchange_->fetch(*runtime_, space, name));
}

std::optional<std::string> NameAdvisor::near_name(Space space, std::string_view written) {
  if (comparisons_left_ <= 0) return std::nullopt;
  comparisons_left_ -= names_.size();

  NearName near(written);
  for (NameId id = 0; id < names_.size(); ++id) {
    if (names_.space(id) == space && names_.usage(id).defined) near.consider(names_.name(id));
  }
  if (exchange_ && space != Space::Label) {
    for (std::uint32_t index = 0; index < runtime_->variables.size(); ++index) {
      const std::string_view name = runtime_->variables.name(index);
      if (exchange_->fetch(*runtime_, space, name)) near.consider(name);
    }
  }
  return near.best();
}

}  // namespace polyrun::turl
