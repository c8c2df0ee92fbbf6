// Programs that no one would write: a handful of names that are numbers, functions and members by
// turns, and words that take no care of the stack. They survive because nearly every value is a
// number and the stack starts deep, and they meet the analyses in combinations that a tidy program
// never does.
#include "property/generators/dice.hpp"
#include "property/generators/generators.hpp"

namespace polyrun::test {
namespace {

class TangleGenerator {
 public:
  explicit TangleGenerator(std::uint64_t seed) : dice_(seed) {}

  std::string program() {
    std::string text;
    for (int i = dice_.percent(70) ? 30 : dice_.between(0, 6); i > 0; --i)
      text += cat({dice_.number(1, 9), " "});
    text += "\n1 -> a 2 -> b 3 -> c 0 -> yakıt\n";
    text += cat({"işlev g ", words(2), "4 ver son işlev f ", words(2), "g ver son\n"});
    text += cat({block("m"), "\n", dice_.percent(50) ? "m -> k" : block("k"), "\n"});
    has_blocks_ = true;
    for (int i = dice_.between(2, 10); i > 0; --i) text += cat({words(dice_.between(1, 4)), "\n"});
    return text + "a de b de c de m de k de m:f de k:f de f de de\n";
  }

 private:
  std::string variable() {
    return dice_.percent(mixing_) ? dice_.one_of({"f", "g"}) : dice_.one_of({"a", "b", "c"});
  }
  std::string function() {
    return dice_.percent(mixing_) ? dice_.one_of({"a", "b"}) : dice_.one_of({"f", "g"});
  }
  std::string block_name() { return dice_.one_of({"m", "k"}); }

  std::string operand() {
    if (dice_.percent(is_impure_ ? 6 : 0)) return dice_.one_of({"'s'", "hiç", "doğru", "yanlış"});
    if (has_blocks_ && dice_.percent(12)) return cat({block_name(), ":a"});
    return dice_.percent(60) ? dice_.one_of({"a", "b", "c"}) : dice_.number(0, 5);
  }

  std::string nested(int most) {
    ++depth_;
    std::string text = words(dice_.between(0, most));
    --depth_;
    return text;
  }

  /// Inside a function a call may be recursive, so it burns fuel, which callees see but cannot
  /// refill.
  std::string call() {
    std::string callee =
        has_blocks_ && dice_.percent(35) ? cat({block_name(), ":f"}) : dice_.one_of({"f", "g"});
    if (!has_blocks_) return operand();
    if (functions_ == 0) return callee;
    return cat({"yakıt < 3 ise yakıt ++ -> yakıt ", callee, " son"});
  }

  std::string definition(const std::string& name) {
    ++functions_;
    // A name that is read as a variable gets a body that cannot come back to it.
    const bool may_recurse = name == "f" || name == "g";
    std::string text =
        cat({"işlev ", name, " ", may_recurse ? nested(5) : dice_.one_of({"", "kpy ", "c "}),
             dice_.percent(70) ? cat({may_recurse ? operand() : "7", " ver "}) : "", "son"});
    --functions_;
    return text;
  }

  std::string block(const std::string& name) {
    const bool borrows = has_blocks_ && moves_members_ && dice_.percent(40);
    const std::string members[] = {
        cat({operand(), " -> a ", dice_.one_of({"", "8 -> b ", "9 -> c "})}),
        borrows ? cat({"yükle (", block_name(), dice_.one_of({":f) ", ":*) "})})
                : definition("f") + " ",
        nested(3)};
    const int first = dice_.between(0, 2);
    return cat({"blok ", name, " ", members[first], members[(first + 1) % 3],
                members[(first + 2) % 3], "son"});
  }

  std::string condition() {
    if (dice_.percent(15)) return dice_.one_of({"kpy 2", "a", "a b", "doğru", "yanlış"});
    return cat({dice_.percent(25) ? "kpy" : operand(),
                dice_.one_of({" % 2 = ", " != ", " < ", " = "}), operand()});
  }

  std::string compound() {
    switch (dice_.between(0, 7)) {
      case 0:
      case 1: return cat({condition(), " ise ", nested(3), "son"});
      case 2: return cat({condition(), " ise ", nested(3), "yoksa ", nested(3), "son"});
      case 3:
      case 4: {
        const std::string i = cat({"i", std::to_string(depth_)});
        return cat({"0 -> ", i, " :. ", nested(1), i, " < ", dice_.number(0, 4), " iken ",
                    nested(4), i, " ++ -> ", i, " son"});
      }
      case 5: return has_blocks_ ? block(block_name()) : operand();
      default: return definition(function());
    }
  }

  std::string word() {
    if (depth_ < 4 && --size_left_ > 0 && dice_.percent(25)) return compound();
    switch (dice_.between(0, 15)) {
      case 0:
      case 1: return operand();
      case 2:
      case 3:
        return cat({operand(), dice_.one_of({" + ", " * ", " - "}), operand(), " -> ", variable()});
      case 4: return cat({"-> ", variable()});
      case 5:
      case 6: return dice_.one_of({"kpy", "tks", "üst", "dön", "at", "++"});
      case 7: return dice_.one_of({"+,", "-,", "* 2,", "% 7,"});
      case 8: return dice_.one_of({"de", "kpy de"});
      case 9: return cat({operand(), " de"});
      case 10:
        if (functions_ > 0)
          return cat({condition(), " ise ", dice_.percent(70) ? operand() : "", " ver son"});
        [[fallthrough]];
      case 11:
        if (!has_blocks_ || !moves_members_) return operand();
        if (dice_.percent(30)) return cat({block_name(), " -> ", block_name()});
        return cat({"yükle (", block_name(), dice_.one_of({":a)", ":f)", ":*)"})});
      default: return call();
    }
  }

  std::string words(int count) {
    std::string text;
    for (int i = 0; i < count; ++i) text += word() + " ";
    return text;
  }

  Dice dice_;
  /// How often a variable's name is given to a function, and the other way round.
  int mixing_ = dice_.percent(50) ? 0 : 15;
  bool is_impure_ = dice_.percent(25);
  bool moves_members_ = dice_.percent(50);
  bool has_blocks_ = false;
  int size_left_ = 90;
  int depth_ = 0;
  int functions_ = 0;
};

}  // namespace

std::string generate_tr_lang_tangle(std::uint64_t seed) {
  return TangleGenerator(seed).program();
}

}  // namespace polyrun::test
