// Union-find over dense numbers, with path halving.
#pragma once

#include <cstdint>
#include <vector>

namespace polyrun {

class DisjointSets {
 public:
  /// A new element, in a set of its own.
  std::uint32_t add() {
    parents_.push_back(static_cast<std::uint32_t>(parents_.size()));
    return parents_.back();
  }

  /// The element that stands for the set of `element`.
  std::uint32_t find(std::uint32_t element) {
    while (parents_[element] != element) element = parents_[element] = parents_[parents_[element]];
    return element;
  }

  void join(std::uint32_t first, std::uint32_t second) {
    const std::uint32_t root = find(first);
    parents_[find(second)] = root;
  }

 private:
  std::vector<std::uint32_t> parents_;
};

}  // namespace polyrun
