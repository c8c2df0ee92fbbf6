// A set of a language's keywords, such as those that the grammar allows at one place.
#pragma once

#include <cstdint>
#include <initializer_list>

namespace polyrun::turl {

/// `Key` is an enumeration of at most 32 values, counted from 0.
template <typename Key>
class KeySet {
 public:
  constexpr KeySet() = default;
  constexpr KeySet(std::initializer_list<Key> keys) {
    for (const Key key : keys) bits_ |= bit(key);
  }

  constexpr bool contains(Key key) const { return (bits_ & bit(key)) != 0; }

 private:
  static constexpr std::uint32_t bit(Key key) { return std::uint32_t{1} << static_cast<int>(key); }

  std::uint32_t bits_ = 0;
};

}  // namespace polyrun::turl
