// Which functions may call which. A function keeps its name wherever it goes, since it never
// reaches the stack; so mentioning a name can only call one of the functions defined with it.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "compiler/bindings.hpp"

namespace polyrun::tr_lang::compiler {

/// Lists of numbers, one for each key, in two flat arrays.
class Groups {
 public:
  using Pairs = std::vector<std::pair<std::uint32_t, std::uint32_t>>;

  Groups() = default;
  /// From (key, number) pairs, whose order each list keeps.
  Groups(std::size_t key_count, const Pairs& pairs);

  std::span<const std::uint32_t> operator[](std::uint32_t key) const {
    return std::span(numbers_).subspan(starts_[key], starts_[key + 1] - starts_[key]);
  }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<std::uint32_t> numbers_;
};

struct CallGraph {
  CallGraph(const Unit& unit, const Scopes& scopes, const Bindings& bindings);

  /// By name: the functions defined with it, and those that may call it.
  Groups definitions;
  Groups callers;
  /// By function: the names it mentions freely. Those of the main scope are not listed.
  Groups free_names;
  /// By name: something mentions it freely.
  std::vector<bool> is_free;
  /// By function: the first word of the main program that may lead to a call of it.
  std::vector<std::uint32_t> first_reached;
};

}  // namespace polyrun::tr_lang::compiler
