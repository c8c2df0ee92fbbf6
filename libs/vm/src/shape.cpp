#include "polyrun/vm/shape.hpp"

#include <cassert>

namespace polyrun::vm {

namespace {

constexpr std::size_t most_shapes = 8192;

}  // namespace

std::optional<std::uint32_t> Shape::position_of(std::uint32_t key) const {
  if (is_table) {
    const auto found = positions.find(key);
    return found == positions.end() ? std::nullopt : std::optional(found->second);
  }
  for (std::uint32_t position = 0; position < keys.size(); ++position) {
    if (keys[position] == key) return position;
  }
  return std::nullopt;
}

Shape& ShapeTree::empty(std::uint32_t capacity) {
  if (roots_.size() <= capacity) roots_.resize(capacity + 1);
  if (roots_[capacity] == nullptr) roots_[capacity] = &shapes_.emplace_back(Shape{capacity});
  return *roots_[capacity];
}

Shape& ShapeTree::extended(Shape& shape, std::uint32_t key) {
  assert(!shape.is_table && shape.keys.size() < shape.capacity && !shape.position_of(key));
  Shape*& next = shape.transitions[key];
  if (next == nullptr) {
    Shape longer = {.capacity = shape.capacity, .keys = shape.keys};
    longer.keys.push_back(key);
    next = &shapes_.emplace_back(std::move(longer));
  }
  return *next;
}

Shape* ShapeTree::try_extended(Shape& shape, std::uint32_t key) {
  const auto known = shape.transitions.find(key);
  if (known != shape.transitions.end() && known->second != nullptr) return known->second;
  return shapes_.size() < most_shapes ? &extended(shape, key) : nullptr;
}

}  // namespace polyrun::vm
