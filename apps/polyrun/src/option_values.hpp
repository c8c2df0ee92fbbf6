// Strict readers for the values of options. Each throws BadValue rather than guess.
#pragma once

#include <chrono>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

#include "command_line.hpp"
#include "polyrun/core/value.hpp"

namespace polyrun::cli {

/// Digits only.
std::uint64_t parse_count(std::string_view text);
/// Bytes, or with K, M, G or T, multiples of 1024.
std::uint64_t parse_size(std::string_view text);
std::chrono::duration<double> parse_seconds(std::string_view text);
/// `NAME=VALUE`, where the value is an integer, a float or a boolean if it reads as one.
Member parse_assignment(std::string_view text);

template <typename Choice>
Choice parse_choice(std::string_view text,
                    std::initializer_list<std::pair<std::string_view, Choice>> choices) {
  std::string expected;
  for (const auto& choice : choices) {
    if (choice.first == text) return choice.second;
    if (!expected.empty()) expected += &choice == choices.end() - 1 ? " or " : ", ";
    expected += choice.first;
  }
  throw BadValue(expected);
}

}  // namespace polyrun::cli
