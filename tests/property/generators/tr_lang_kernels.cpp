// Small loops and recursions of the kinds that the optimiser and the JIT treat specially. Their
// numbers often start whole and stop being so, which makes a guard fail in mid-run.
#include "property/generators/dice.hpp"
#include "property/generators/generators.hpp"

namespace polyrun::test {
namespace {

class Kernels {
 public:
  explicit Kernels(std::uint64_t seed) : dice_(seed) {}

  std::string program() {
    switch (dice_.between(1, 10)) {
      case 1: return blocks_round_a_loop();
      case 2: return members_of_one_name();
      case 3: return recursion();
      case 4: return passed_texts();
      case 5:
      case 6: return idioms();
      default: return arithmetic();
    }
  }

 private:
  std::string number() {
    if (dice_.percent(75)) return dice_.one_of({"1", "2", "3", "4", "7", "10", "48271", "65537"});
    return dice_.one_of({"0", "(0 - 3)", "(0 * (0 - 1))", "0.5", "2.25", "4294967296", "94906267",
                         "9007199254740985", "9007199254740991", "9007199254740992"});
  }

  std::string formula(const std::vector<std::string>& names, int depth) {
    if (depth == 0) return dice_.percent(60) ? dice_.pick(names) : number();
    return cat({"(", formula(names, depth - 1),
                dice_.one_of({" + ", " + ", " - ", " * ", " / ", " % ", " % "}),
                formula(names, dice_.between(0, depth - 1)), ")"});
  }

  std::string remainder(const std::vector<std::string>& names) {
    return cat({"(", formula(names, dice_.between(0, 2)), " % ",
                dice_.percent(75) ? number() : dice_.pick(names), ")"});
  }

  /// Counts with `i`.
  std::string loop(const std::string& body) {
    return cat({"0 -> i\n:. i < ", dice_.number(1, 30), " iken\n", body, "i ++ -> i\nson\n"});
  }

  std::string arithmetic() {
    const std::vector<std::string> names = {"a", "b", "i"};
    const std::string start = cat({number(), " -> a\n", number(), " -> b\n"});
    const std::string body =
        cat({remainder(names), " -> a\n", remainder(names), dice_.one_of({" = ", " < ", " <= "}),
             "1 ise\n", formula(names, 2), " -> b\nyoksa\nb ",
             dice_.one_of({"/ 2", "+ 1", "- 1", "* 3"}), " -> b\nson\n",
             dice_.one_of({"a de", "a@yazı de", "(1 / a) de"}), " ' ' de\n"});
    return start + loop(body) + "a de ' ' de b de\n";
  }

  /// Dividing whole numbers, picking an extreme, counting and drawing a bar.
  std::string idioms() {
    const std::vector<std::string> names = {"a", "b", "i"};
    const std::string start = cat({number(), " -> a\n", number(), " -> b\n0 -> count\n"});
    const std::string divisor = dice_.percent(75) ? number() : dice_.pick(names);
    const std::string body =
        cat({formula(names, 1), " -> n\n(n - n % ", divisor, ") / ", divisor, " -> a\n",
             dice_.one_of({"a < b", "a > b", "a <= b"}),
             dice_.one_of({" ise a -> b son\n", " ise b yoksa a son -> b\n",
                           " ise count ++ -> count son\n"}),
             "'*' * (i % 20) -> bar bar = '**' ise bar de son\na de ' ' de (1 / b) de ' ' de\n"});
    return start + loop(body) + "count de\n";
  }

  std::string blocks_round_a_loop() {
    const std::vector<std::string> names = {"(p:x)", "(p:y)", "i"};
    const std::string start = cat({"hiç -> kept\nblok p ", number(), " -> x 1 -> y son\n"});
    const std::string body =
        cat({"blok q\n", remainder(names), " -> x\n", formula(names, 1), " -> y\n",
             dice_.one_of({"", "", "p -> before\n", "i % 3 = 0 ise i -> extra son\n"}), "son\n",
             dice_.one_of({"q -> p\n", "i % 2 = 0 ise q -> p son\n", "p -> kept q -> p\n"}),
             dice_.one_of({"", "", "p = q de\n", "i = 5 ise p -> kept son\n"})});
    return start + loop(body) + "p:x de ' ' de p:y de kept = p de\n";
  }

  std::string members_of_one_name() {
    const int kinds = dice_.between(2, 5);
    std::string text = "5 -> side\n";
    std::string choice = "(i)make0 -> it\n";
    for (int kind = 0; kind < kinds; ++kind) {
      const std::string name = "make" + std::to_string(kind);
      text += cat({"işlev ", name, " -> k\nblok it\n",
                   dice_.one_of({"k -> side\n", "0 -> pad k -> side\n", ""}),
                   dice_.percent(15) ? "k -> area\n"
                                     : cat({"işlev area ", remainder({"side"}), " ver son\n"}),
                   "son\nit ver\nson\n"});
      choice += cat({"i % ", dice_.number(2, 5), " = 1 ise (i)", name, " -> it son\n"});
    }
    return text + loop(choice + "it:area de ' ' de\n");
  }

  std::string recursion() {
    const std::vector<std::string> names = {"n", "x"};
    return cat({"işlev down -> x -> n\nn < 1 ise ", remainder(names), " ver son\n",
                "n@yazı -> mine\n(n - 1, ", formula(names, 1), ")down -> below\n",
                dice_.one_of({"", "n < 4 ise (n - 2, x)down + below -> below son\n"}),
                "mine de below + ", remainder(names), " ver\nson\n(", dice_.number(0, 40), ", ",
                number(), ")down de\n"});
  }

  std::string passed_texts() {
    return cat({"işlev pass -> n\n", dice_.one_of({"-> t\n", "at '' -> t\n", "kpy -> t at\n"}),
                "n < 1 ise t ver son\n", dice_.one_of({"", "t + '.' -> t\n", "t -> old '' -> t\n"}),
                dice_.one_of({"(t + (n@yazı)", "(t", "('ab' * n"}), ", n - 1)pass",
                dice_.one_of({" ver", " + t ver", " at t ver"}), "\nson\n'' -> s\n",
                loop("(i@yazı, i % 5)pass -> s\ns de\n")});
  }

  Dice dice_;
};

}  // namespace

std::string generate_tr_lang_kernels(std::uint64_t seed) {
  return Kernels(seed).program();
}

}  // namespace polyrun::test
