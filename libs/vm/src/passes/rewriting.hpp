// Replaces instructions by any number of others, and keeps what points into the code right.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "polyrun/vm/bytecode_names.hpp"

namespace polyrun::vm {

/// Calls `replace(index, instruction)` for each instruction but the jumps, which stay. What it
/// appends to the function's code takes that instruction's place.
template <typename Replace>
void rewrite(Function& function, Replace replace) {
  const std::vector<Instruction> original = std::exchange(function.code, {});
  const std::vector<InlinedCall> inlined = std::exchange(function.inlined, {});
  const auto here = [&] { return static_cast<std::uint32_t>(function.code.size()); };
  std::vector<std::uint32_t> moved_to;
  std::vector<std::uint32_t> jumps;
  for (std::uint32_t index = 0; index < original.size(); ++index) {
    moved_to.push_back(here());
    if (has_target(original[index].op)) {
      jumps.push_back(here());
      function.code.push_back(original[index]);
    } else {
      replace(index, original[index]);
    }
  }
  moved_to.push_back(here());
  for (const std::uint32_t jump : jumps) function.code[jump].a = moved_to[function.code[jump].a];
  for (const InlinedCall& call : inlined) {
    function.inlined.push_back({moved_to[call.begin], moved_to[call.end], call.site});
  }
}

}  // namespace polyrun::vm
