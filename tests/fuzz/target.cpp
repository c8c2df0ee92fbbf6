// The libFuzzer entry point, compiled once for each POLYRUN_FUZZED_LANGUAGE.
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "fuzz/exercise.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (const auto problem = polyrun::test::exercise(POLYRUN_FUZZED_LANGUAGE, {data, data + size})) {
    std::fprintf(stderr, "%s\n", problem->c_str());
    std::abort();
  }
  return 0;
}
