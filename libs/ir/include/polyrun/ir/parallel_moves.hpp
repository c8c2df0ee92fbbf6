// The phis of a block all take their values at once, as do the arguments of a call. This puts such
// moves in an order in which none overwrites what another still has to read.
#pragma once

#include <algorithm>
#include <vector>

namespace polyrun::ir {

template <typename Place>
struct Move {
  Place to;
  Place from;
};

/// No two moves may have the same destination. A cycle, such as a swap, is broken through
/// `spare_for(place)`, which must give a place that no move mentions.
template <typename Place, typename SpareFor>
std::vector<Move<Place>> order_moves(std::vector<Move<Place>> pending, SpareFor spare_for) {
  std::erase_if(pending, [](const Move<Place>& move) { return move.to == move.from; });
  const auto is_ready = [&](const Move<Place>& move) {
    return std::none_of(pending.begin(), pending.end(),
                        [&](const Move<Place>& other) { return other.from == move.to; });
  };
  std::vector<Move<Place>> ordered;
  while (!pending.empty()) {
    if (const auto ready = std::find_if(pending.begin(), pending.end(), is_ready);
        ready != pending.end()) {
      ordered.push_back(*ready);
      pending.erase(ready);
    } else {
      // Only cycles are left, and in a cycle each place has just one reader.
      Place& saved = pending.front().from;
      ordered.push_back({spare_for(saved), saved});
      saved = ordered.back().to;
    }
  }
  return ordered;
}

}  // namespace polyrun::ir
