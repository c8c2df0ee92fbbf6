// Random programs. Most run to their end; a few hold a fault, since errors must be exact too.
#pragma once

#include <cstdint>
#include <string>

namespace polyrun::test {

std::string generate_tr_lang(std::uint64_t seed);
std::string generate_tr_lang_kernels(std::uint64_t seed);
std::string generate_tr_lang_tangle(std::uint64_t seed);
std::string generate_tr_lang_vectors(std::uint64_t seed);
std::string generate_turl_v1(std::uint64_t seed);
std::string generate_turl_v2(std::uint64_t seed);
std::string generate_tyler(std::uint64_t seed);
std::string generate_turtlescript(std::uint64_t seed);

inline std::string generate_any_tr_lang(std::uint64_t seed) {
  if (seed % 7 == 3) return generate_tr_lang_kernels(seed);
  if (seed % 5 == 0) return generate_tr_lang_vectors(seed);
  return seed % 2 == 0 ? generate_tr_lang(seed) : generate_tr_lang_tangle(seed);
}

// Programs that repeat until a limit stops them, which should be about this many steps.
inline constexpr std::uint64_t steps_of_a_hot_run = 66'000;
std::string generate_hot_tr_lang(std::uint64_t seed);
std::string generate_hot_turl_v1(std::uint64_t seed);
std::string generate_hot_turl_v2(std::uint64_t seed);

}  // namespace polyrun::test
