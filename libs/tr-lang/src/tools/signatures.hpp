// What each function takes from its caller and hands back, read off its text. Unlike the figures of
// check_flow these are estimates, good for telling what the author meant but not for proof.
#pragma once

#include <cstdint>
#include <unordered_map>

#include "syntax/program.hpp"

namespace polyrun::tr_lang {

struct Signature {
  std::uint32_t takes = 0;
  /// It has a `ver`.
  bool gives = false;
  /// The index of its EndFunction word.
  std::uint32_t end = 0;
  /// Its last word computes a value, which its `son` throws away.
  bool drops_result = false;
};

/// By name. Of several definitions, the last counts.
using Signatures = std::unordered_map<std::uint32_t, Signature>;

Signatures read_signatures(const Program& program);

}  // namespace polyrun::tr_lang
