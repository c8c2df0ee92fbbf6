// Small blocks of numbers that are passed around as values. Most can be kept in registers; now and
// then one is shown, compared, left short of a member or replaced by something else, and cannot.
#include "property/generators/dice.hpp"
#include "property/generators/generators.hpp"

namespace polyrun::test {
namespace {

constexpr std::string_view vector_functions =
    R"(işlev yap -> y -> x blok v x -> x y -> y son v ver son
işlev ters -> y -> x blok v y -> y x -> x x * y -> z x + 1 -> x son v ver son
işlev eksik -> y -> x blok v x -> x y > 0 ise y -> y son son v ver son
işlev adlı -> y -> x blok v x -> x y -> y x@yazı -> ad son v ver son
işlev ekle -> q -> p (p:x + q:x, (p:y + q:y) % 97)yap ver son
işlev seç -> q -> p p:x < q:y ise p ver son q ver son
işlev çevir -> p (p:y, p:x)yap -> p p ver son
işlev aynı ver son
işlev ara -> p p:x % 5 = 0 ise hiç ver son p ver son
işlev derin -> k -> p k < 1 ise p ver son (p çevir, k - 1)derin ver son
)";

class VectorProgram {
 public:
  explicit VectorProgram(std::uint64_t seed) : dice_(seed), oddity_(dice_.between(0, 2) * 4) {}

  std::string write() {
    const std::string body = cat({"1 2 yap -> a 3 4 yap -> b 5 6 yap -> c\n", statements(2),
                                  "a:x de b:y de c:x + c:y de\n"});
    if (dice_.percent(50)) return cat({vector_functions, body});
    return cat({vector_functions, "işlev ana\n", body, "son ana\n"});
  }

 private:
  std::string variable() { return dice_.one_of({"a", "b", "c"}); }

  std::string number(int depth) {
    if (dice_.percent(30)) return dice_.number(0, 9);
    return cat({vector(depth - 1), dice_.one_of({":x", ":y"})});
  }

  std::string vector(int depth) {
    if (depth <= 0 || dice_.percent(30)) return variable();
    if (dice_.percent(oddity_)) return cat({"(", vector(depth - 1), ", 2)derin"});
    switch (dice_.between(0, 2)) {
      case 0:
        return cat({"(", number(depth), ", ", number(depth), ")",
                    dice_.percent(oddity_ * 3) ? dice_.one_of({"eksik", "adlı"})
                                               : dice_.one_of({"yap", "ters"})});
      case 1:
        return cat(
            {"(", vector(depth - 1), ", ", vector(depth - 1), ")", dice_.one_of({"ekle", "seç"})});
      default: return cat({"(", vector(depth - 1), ")", dice_.one_of({"çevir", "aynı"})});
    }
  }

  std::string odd_statement() {
    switch (dice_.between(0, 3)) {
      case 0: return cat({vector(1), " de"});
      case 1: return cat({vector(1), " = ", dice_.one_of({"a", "hiç", "'a'", "1"}), " de"});
      case 2: return cat({vector(1), " ara -> d d != hiç ise d -> ", variable(), " son"});
      default: return cat({dice_.one_of({"hiç", "'a'", "1"}), " -> ", variable()});
    }
  }

  std::string statement(int depth) {
    if (dice_.percent(oddity_)) return odd_statement();
    const std::string counter = "i" + std::to_string(depth);
    switch (dice_.between(depth == 0 ? 3 : 0, 8)) {
      case 0:
        return cat({"0 -> ", counter, " :. ", counter, " < ", dice_.number(0, 4), " iken\n",
                    statements(depth - 1), counter, " ++ -> ", counter, " son"});
      case 1:
        return cat({number(2), " < ", number(2), " ise\n", statements(depth - 1), "yoksa\n",
                    statements(depth - 1), "son"});
      case 2:
        return cat({vector(1), " ", vector(1), " ", number(1), " % 2 = 0 ise tks\n",
                    statements(depth - 1), "son -> ", variable(), " -> ", variable()});
      case 3: return cat({number(3), "@yazı + ' ' de"});
      case 4: return cat({"a b c ", dice_.one_of({"dön", "tks", "at üst"}), " -> a -> b -> c"});
      case 5: return cat({"blok ", variable(), " ", number(2), " -> x ", number(1), " -> y son"});
      default: return cat({vector(2), " -> ", variable()});
    }
  }

  std::string statements(int depth) {
    std::string text;
    for (int count = dice_.between(1, 4); count > 0; --count) text += statement(depth) + "\n";
    return text;
  }

  Dice dice_;
  /// How often, in percent, something keeps a block from being only numbers in registers.
  int oddity_;
};

}  // namespace

std::string generate_tr_lang_vectors(std::uint64_t seed) {
  return VectorProgram(seed).write();
}

}  // namespace polyrun::test
