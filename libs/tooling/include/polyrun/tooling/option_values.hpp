// Strict readers for the values of options. Each throws BadValue rather than guess.
#pragma once

#include <chrono>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "polyrun/core/value.hpp"
#include "polyrun/tooling/option.hpp"

namespace polyrun::tooling {

/// Digits only.
std::uint64_t parse_count(std::string_view text);
/// Bytes, or with K, M, G or T, multiples of 1024.
std::uint64_t parse_size(std::string_view text);
std::chrono::duration<double> parse_seconds(std::string_view text);
/// `NAME=VALUE`, where the value is an integer, a float or a boolean if it reads as one.
Member parse_assignment(std::string_view text);
/// Anything but an empty text.
std::string parse_path(std::string_view text);

/// Says that one of `words`, of which there are several, was expected.
BadValue expected_one_of(const std::vector<std::string_view>& words);

template <typename Choice>
Choice parse_choice(std::string_view text,
                    std::initializer_list<std::pair<std::string_view, Choice>> choices) {
  std::vector<std::string_view> words;
  for (const auto& [word, choice] : choices) {
    if (word == text) return choice;
    words.push_back(word);
  }
  throw expected_one_of(words);
}

}  // namespace polyrun::tooling
