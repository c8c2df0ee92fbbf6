#include "polyrun/core/variables.hpp"

namespace polyrun {

const Value* Variables::find(std::string_view name) const {
  const auto index = names_.find(name);
  return index ? &values_[*index] : nullptr;
}

void Variables::set(std::string_view name, Value value) {
  // The slot comes before its name, so that running out of memory leaves no name without one.
  values_.resize(size() + std::size_t{1});
  stamps_.resize(size() + std::size_t{1});
  const std::uint32_t index = names_.intern(name);
  values_[index] = std::move(value);
  ++stamps_[index];
}

std::uint64_t Variables::stamp(std::string_view name) const {
  const auto index = names_.find(name);
  return index ? stamps_[*index] : 0;
}

}  // namespace polyrun
