#include "polyrun/turl-common/names.hpp"

namespace polyrun::turl {
namespace {

std::string key_in_space(Space space, std::string_view name) {
  return std::string(1, static_cast<char>(space)).append(name);
}

}  // namespace

NameId Names::intern(Space space, std::string_view name) {
  const NameId id = keys_.intern(key_in_space(space, name));
  if (id == usages_.size()) usages_.emplace_back();
  return id;
}

std::optional<NameId> Names::find(Space space, std::string_view name) const {
  return keys_.find(key_in_space(space, name));
}

}  // namespace polyrun::turl
