// The choices of a program generator. A seed gives the same program with any compiler and library,
// provided that two choices never meet in one expression, whose order is unspecified: use `cat`.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace polyrun::test {

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  /// Both ends included.
  int between(int low, int high) {
    return low + static_cast<int>(engine_() % static_cast<std::uint64_t>(high - low + 1));
  }
  bool percent(int chance) { return between(1, 100) <= chance; }
  std::string number(int low, int high) { return std::to_string(between(low, high)); }

  std::string one_of(std::initializer_list<std::string_view> items) {
    return std::string(items.begin()[engine_() % items.size()]);
  }
  template <typename Item>
  Item pick(const std::vector<Item>& items) {
    return items[engine_() % items.size()];
  }

 private:
  std::mt19937_64 engine_;
};

/// Joins its parts, which braces evaluate from left to right.
inline std::string cat(std::initializer_list<std::string_view> parts) {
  std::string text;
  for (const std::string_view part : parts) text += part;
  return text;
}

}  // namespace polyrun::test
