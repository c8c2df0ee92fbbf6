// A record holds just its values. Their keys are in a shape, which all records that were built the
// same way share. So an instruction that has found a member once needs to compare only the shape to
// know where that member is the next time.
//
// A record that outgrows its room gets a shape of its own instead, a table, and keeps its values
// there.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <unordered_map>
#include <vector>

#include "polyrun/vm/bytecode_names.hpp"

namespace polyrun::vm {

struct Shape {
  /// How many values fit right after the record's header.
  std::uint32_t capacity = 0;
  bool is_table = false;
  /// In order of first definition.
  std::vector<std::uint32_t> keys;
  /// A table's values, and by key their positions.
  std::vector<Box> values;
  std::unordered_map<std::uint32_t, std::uint32_t> positions;
  /// For a shared shape, by key: the shape with that key added.
  std::unordered_map<std::uint32_t, Shape*> transitions;

  std::optional<std::uint32_t> position_of(std::uint32_t key) const;
};

/// The shared shapes of one heap. They last as long as it does.
class ShapeTree {
 public:
  Shape& empty(std::uint32_t capacity);
  /// `shape` must be shared, have room, and lack the key.
  Shape& extended(Shape& shape, std::uint32_t key);
  /// The same, unless that would make a new shape and there are many already. Shapes are not held
  /// against the memory limit, so a running program may not make them without end.
  Shape* try_extended(Shape& shape, std::uint32_t key);

 private:
  std::deque<Shape> shapes_;
  /// By capacity.
  std::vector<Shape*> roots_;
};

}  // namespace polyrun::vm
