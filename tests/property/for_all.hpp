// The one place that meets RapidCheck, whose headers are slow to compile.
//
// By default every run tries the same few cases. RapidCheck's own variable asks for more, from a
// fresh seed that it prints:
//
//   RC_PARAMS="max_success=20000" build/tests/bin/property_test
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "support/verdict.hpp"

namespace polyrun::test {

using ProgramGenerator = std::string (*)(std::uint64_t seed);

/// Fails the running test with the shortest program found that breaks the property. It also fails
/// if most programs were skipped, since the property then shows little. `salt` is a random number,
/// for a property that has choices of its own to make. A slow one can try only one in `thinning`.
void for_all_programs(
    ProgramGenerator generate,
    const std::function<Verdict(const std::string& program, std::uint64_t salt)>& property,
    int thinning = 1);

/// Each case tries a batch of numbers, as they are cheap. The property says what is wrong, if
/// anything is.
void for_all_bits(const std::function<std::optional<std::string>(std::uint64_t bits)>& property);

}  // namespace polyrun::test
