// The languages a context knows. Each is added by an explicit call; none registers itself.
#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "polyrun/core/frontend.hpp"

namespace polyrun {

class Registry {
 public:
  /// Throws std::invalid_argument if its id is taken.
  void add(std::shared_ptr<const Frontend> frontend);

  std::span<const std::shared_ptr<const Frontend>> frontends() const { return frontends_; }

  /// Those with this id or alias, in any letter case.
  std::vector<const Frontend*> named(std::string_view name) const;
  /// Those that claim the extension of `path`, in any letter case.
  std::vector<const Frontend*> for_path(std::string_view path) const;

 private:
  std::vector<std::shared_ptr<const Frontend>> frontends_;
};

}  // namespace polyrun
