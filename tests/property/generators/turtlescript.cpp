#include "property/generators/dice.hpp"
#include "property/generators/generators.hpp"

namespace polyrun::test {
namespace {

std::string turtle_statement(Dice& dice) {
  const auto gap = [&] { return dice.one_of({"", "", " ", " ", "\t", "\n"}); };
  const auto statement = [&](const std::string& type,
                             std::initializer_list<std::string_view> values) {
    return cat({type, gap(), "@", gap(), dice.one_of({"a", "b", "çay", "x.y"}), gap(), "=", gap(),
                dice.one_of(values), gap(), ";"});
  };
  switch (dice.between(0, 7)) {
    case 0:
      return statement(dice.one_of({"integer", "INTEGER"}),
                       {"0", "-007", "2147483647", "-2147483648", "$n"});
    case 1: return statement("Bignum", {"9223372036854775807", "-9223372036854775808", "$n"});
    case 2: return statement("byte", {"0", "255", "300", "$n"});
    case 3: return statement("boolean", {"true", "false"});
    case 4: return statement("float", {"1.50", "-0.0", "2e10", "1E-3", "$n"});
    case 5:
      return dice.one_of(
          {"# not ;", "#iki\n satır;", ";", dice.percent(15) ? "integer@n = $a;" : ""});
    default: return statement("string", {"\"\"", "\" a; $b # \"", "\"iki\n  satır 😀\"", "$n"});
  }
}

}  // namespace

std::string generate_turtlescript(std::uint64_t seed) {
  Dice dice(seed);
  std::string text = "integer@n = 12;\n";
  // The debugger's properties need several lines to step through.
  for (int i = dice.between(10, 20); i > 0; --i) {
    text += cat({turtle_statement(dice), dice.one_of({"\n", "\n", " ", "", "\n\n\n"})});
  }
  return text;
}

}  // namespace polyrun::test
