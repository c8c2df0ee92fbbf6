#include "property/generators/dice.hpp"
#include "property/generators/generators.hpp"

namespace polyrun::test {
namespace {

std::string tyler_words(Dice& dice, int count) {
  std::string text;
  for (int i = 0; i < count; ++i) {
    text += dice.one_of({" ", " ", "  ", "\t"});
    text += dice.one_of({"a", "b", "c", "f", "g", "straße", "çiğ", "42", "#", "\"", "t", "😀"});
  }
  return text;
}

std::string tyler_command(Dice& dice, bool may_define) {
  switch (dice.between(may_define ? 0 : 1, 9)) {
    case 0: return cat({"e ", dice.one_of({"f ", "g  "}), tyler_command(dice, dice.percent(20))});
    case 1:
    case 2: return cat({"l ", dice.one_of({"a", "b", "c"}), tyler_words(dice, dice.between(0, 4))});
    case 3: return cat({"r ", dice.one_of({"a", "b"})});
    case 4: return dice.one_of({"r", "f", "g", "f fazla"});
    case 5: return cat({dice.one_of({"t", "y"}), tyler_words(dice, dice.between(0, 4))});
    default: return cat({dice.one_of({"t", "y"}), tyler_words(dice, 1)});
  }
}

}  // namespace

std::string generate_tyler(std::uint64_t seed) {
  Dice dice(seed);
  std::string text = "l a 1 b\nl b 2 f\ne f t bir\ne g y iki\n";
  for (int i = dice.between(1, 25); i > 0; --i) {
    text += cat(
        {dice.one_of({"", "", "  ", "\n"}), tyler_command(dice, true), dice.one_of({"\n", " \n"})});
  }
  return text;
}

}  // namespace polyrun::test
