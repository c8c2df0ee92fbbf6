// Values on their way to and from JavaScript; apps/web/package/src/values.ts is the other end.
//
// A value travels as a flat list of nodes, parts before wholes and the value itself last, so that
// neither side recurses and a shared part is sent once. `{a: [1, "x"]}` is
//
//     [["integer", "1"], ["text", "x"], ["list", [0, 1]], ["record", [["a", 2]]]]
#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include "bridge.hpp"
#include "polyrun/core/value.hpp"

namespace polyrun::web {

class ValueCodec {
 public:
  Json encode(const Value& value);
  Value decode(const Json& nodes) const;

 private:
  /// Where each part that has been encoded stands among the nodes.
  using Positions = std::map<const void*, std::size_t>;

  Json node_for(const Value& value, Json& nodes, const Positions& positions);
  Value value_for(const Json& node, const std::vector<Value>& earlier) const;

  /// A program's functions stay here, and JavaScript gets their positions.
  std::vector<Value> functions_;
  Positions function_positions_;
};

}  // namespace polyrun::web
