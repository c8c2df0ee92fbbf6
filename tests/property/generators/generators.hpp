// Random programs. Most run to their end; a few hold a fault, since errors must be exact too.
#pragma once

#include <cstdint>
#include <string>

namespace polyrun::test {

std::string generate_tr_lang(std::uint64_t seed);
std::string generate_tr_lang_tangle(std::uint64_t seed);
std::string generate_turl_v1(std::uint64_t seed);
std::string generate_turl_v2(std::uint64_t seed);
std::string generate_tyler(std::uint64_t seed);
std::string generate_turtlescript(std::uint64_t seed);

}  // namespace polyrun::test
