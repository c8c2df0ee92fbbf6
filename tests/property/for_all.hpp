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

namespace polyrun::test {

/// What is wrong, or nothing if the property holds.
using Verdict = std::optional<std::string>;

using ProgramGenerator = std::string (*)(std::uint64_t seed);

/// Fails the running test with the shortest program found that breaks the property. `salt` is a
/// random number, for a property that has choices of its own to make.
void for_all_programs(
    ProgramGenerator generate,
    const std::function<Verdict(const std::string& program, std::uint64_t salt)>& property);

/// Each case tries a batch of numbers, as they are cheap.
void for_all_bits(const std::function<Verdict(std::uint64_t bits)>& property);

}  // namespace polyrun::test
