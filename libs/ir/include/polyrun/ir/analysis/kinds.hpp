// Which kinds of value each box may hold, as far as the function itself shows.
#pragma once

#include <cstdint>
#include <vector>

#include "polyrun/ir/graph.hpp"

namespace polyrun::ir {

struct Kinds {
  enum Kind : std::uint8_t {
    Number = 1,
    Null = 2,
    Boolean = 4,
    Text = 8,
    Record = 16,
    Function = 32,
    Counted = Text | Record | Function,
    Any = Number | Null | Boolean | Counted,
  };

  unsigned bits = 0;

  bool may_be(unsigned some) const { return (bits & some) != 0; }
  bool is(unsigned some) const { return bits != 0 && (bits & ~some) == 0; }
};

/// By node.
std::vector<Kinds> find_kinds(const Graph& graph);

}  // namespace polyrun::ir
