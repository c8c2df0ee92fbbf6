#include "polyrun/core/registry.hpp"

#include <algorithm>
#include <stdexcept>

#include "polyrun/core/unicode.hpp"

namespace polyrun {

void Registry::add(std::shared_ptr<const Frontend> frontend) {
  if (!frontend) throw std::invalid_argument("a frontend cannot be null");
  const std::string_view id = frontend->info().id;
  for (const auto& known : frontends_) {
    if (unicode::fold_case(known->info().id) == unicode::fold_case(id)) {
      throw std::invalid_argument("the language id '" + std::string(id) + "' is taken");
    }
  }
  frontends_.push_back(std::move(frontend));
}

std::vector<const Frontend*> Registry::named(std::string_view name) const {
  const std::string key = unicode::fold_case(name);
  const auto matches = [&](std::string_view word) { return unicode::fold_case(word) == key; };
  std::vector<const Frontend*> found;
  for (const auto& frontend : frontends_) {
    const FrontendInfo& info = frontend->info();
    if (matches(info.id)) return {frontend.get()};
    if (std::any_of(info.aliases.begin(), info.aliases.end(), matches)) {
      found.push_back(frontend.get());
    }
  }
  return found;
}

std::vector<const Frontend*> Registry::for_path(std::string_view path) const {
  const std::size_t dot = path.find_last_of("./");
  if (dot == std::string_view::npos || path[dot] != '.') return {};
  const std::string extension = unicode::fold_case(path.substr(dot));
  std::vector<const Frontend*> found;
  for (const auto& frontend : frontends_) {
    const auto& claimed = frontend->info().extensions;
    if (std::find(claimed.begin(), claimed.end(), extension) != claimed.end()) {
      found.push_back(frontend.get());
    }
  }
  return found;
}

}  // namespace polyrun
