// An idle loop takes the run cheaply to where JitMode::Auto starts to look for hot code. The
// program proper then repeats for ever, so it is caught in mid-flight, and ends at the step limit.
#include "property/generators/dice.hpp"
#include "property/generators/generators.hpp"

namespace polyrun::test {
namespace {

std::string idle_passes(std::uint64_t seed) {
  return Dice(seed).number(41'000, 45'000);
}

}  // namespace

std::string generate_hot_tr_lang(std::uint64_t seed) {
  return cat({idle_passes(seed), " :. kpy > 0 iken -- son at\n:. doğru iken\n",
              generate_any_tr_lang(seed), "son\n"});
}

std::string generate_hot_turl_v1(std::uint64_t seed) {
  return cat({"byte 8 = value 170\nwhile byte 8; byte 8 = byte 8 - value 1; byte 9 = value 255\n",
              "while byte 9; byte 9 = byte 9 - value 1; then; then\nwhile value 1\n",
              generate_turl_v1(seed), "then\n"});
}

std::string generate_hot_turl_v2(std::uint64_t seed) {
  std::string program = generate_turl_v2(seed);
  program.insert(program.find('\n', program.find("create string t")), "\nmark again");
  return cat({"create number idle = ", idle_passes(seed),
              "\nnumber idle -= 1; if number idle > value 0 goto offset -1\n",
              program.substr(0, program.rfind("\nend\n")), "\ngoto mark again\n"});
}

}  // namespace polyrun::test
