#include "property/generators/dice.hpp"
#include "property/generators/generators.hpp"

namespace polyrun::test {
namespace {

class TurlV2Generator {
 public:
  explicit TurlV2Generator(std::uint64_t seed) : dice_(seed) {}

  std::string program() {
    std::string text;
    for (int i = 0; i <= last_name_; ++i) {
      text += cat({"create number n", std::to_string(i), " = ", dice_.number(-9, 30), "\n"});
    }
    text += "create string s = value 12; create string t\n";
    text += commands(dice_.between(3, 12));
    return text + dice_.one_of({"print number n0 string s\n", "end\nprint value sonra\n", ""});
  }

 private:
  std::string fresh(std::string_view stem) { return cat({stem, std::to_string(++serial_)}); }
  std::string number_name() { return cat({"n", dice_.number(0, last_name_)}); }

  std::string constant() {
    if (!has_edges_ || dice_.percent(85)) return dice_.number(dice_.percent(20) ? -9 : 1, 12);
    return dice_.one_of({"9223372036854775807", "-9223372036854775808", "9223372036854775806",
                         "4611686018427387904", "-4611686018427387904", "3037000500", "2147483647",
                         "2147483648", "-2147483649", "4294967296", "140737488355328", "-1", "0"});
  }

  std::string number_operand() {
    if (is_faulty_ && dice_.percent(3))
      return dice_.one_of({"number yok", "string t", "value x", "number g"});
    if (dice_.percent(4)) return cat({"number ", dice_.number(1, 3)});
    return dice_.percent(60) ? cat({"number ", number_name()}) : cat({"value ", constant()});
  }

  std::string text_operand() {
    return dice_.percent(40)
               ? number_operand()
               : cat({"value ", dice_.one_of({"x", "\"a; b\"", "çğ", "\"\"", "007", "-"})});
  }

  std::string divisor() {
    if (is_faulty_ && dice_.percent(20)) return number_operand();
    return dice_.one_of({"1", "2", "3", "7", "8", "10", "-1", "-2", "-7", "641", "1024", "1000003",
                         "4294967296", "9223372036854775807", "-9223372036854775808"});
  }

  std::string typemath() {
    if (dice_.percent(10)) return cat({" /= ", divisor()});
    std::string text = cat({dice_.one_of({" = ", " = ", " += ", " -= "}), number_operand()});
    for (int i = dice_.between(0, 3); i > 0; --i) {
      switch (dice_.between(0, 4)) {
        case 0: text += cat({" / ", divisor()}); break;
        case 1:
          text += cat({" * ", has_edges_ ? number_operand() : dice_.number(-3, 5), " / 3"});
          break;
        default: text += cat({dice_.one_of({" + ", " - "}), number_operand()});
      }
    }
    return text;
  }

  std::string condition() {
    const auto side = [&] {
      return dice_.percent(15) ? dice_.one_of({"string s", "string t", "value x"})
                               : number_operand();
    };
    return cat(
        {"if ", side(), dice_.one_of({" = ", " != ", " < ", " <= ", " > ", " >= "}), side(), " "});
  }

  std::string simple_command() {
    switch (dice_.between(0, 11)) {
      case 0:
        return cat({dice_.one_of({"print ", "output "}), text_operand(), " ", number_operand()});
      case 1: return cat({"print string ", dice_.one_of({"s", "t"})});
      case 2: return cat({"string t += ", text_operand()});
      case 3:
        return cat({"string t = ", dice_.one_of({"string t", "string s", "value y"}), " + ",
                    text_operand()});
      case 4: return cat({"string s = ", number_operand()});
      case 5: return cat({"number ", number_name(), " = string s"});
      case 6:
        return loops_ > 0 && !is_faulty_ ? "input string t" : cat({"input number ", number_name()});
      case 7:
        if (is_faulty_) {
          return dice_.one_of({"create number g", "delete number g", "delete string t",
                               "create string t", "end", "goto mark yok", "goto offset -900",
                               "goto line 900", "print", "dans et", "string t -= value 1",
                               "number n0 = 1 +", "number n0 *= number n0"});
        }
        [[fallthrough]];
      default: return cat({"number ", number_name(), typemath()});
    }
  }

  std::string loop() {
    const std::string i = fresh("i");
    const std::string passes =
        loops_ == 0 && dice_.percent(15) ? dice_.number(100, 1500) : dice_.number(1, 6);
    ++loops_;
    const std::string body = commands(dice_.between(1, 4));
    --loops_;
    return cat({"create number ",
                i,
                "\nmark ",
                i,
                "\n",
                body,
                "number ",
                number_name(),
                " += number ",
                i,
                "\nnumber ",
                i,
                " += 1\nif number ",
                i,
                " < value ",
                passes,
                " goto mark ",
                i,
                "\ndelete number ",
                i,
                "\n"});
  }

  /// A variable that exists on only one of two paths, which part and meet again.
  std::string conditional_life() {
    const std::string name = fresh("g");
    const std::string type = dice_.one_of({"number ", "string "});
    const std::string flag = cat({"if number on", name, " = value 1 "});
    return cat({"create number on",
                name,
                "\n",
                condition(),
                "number on",
                name,
                " = 1\n",
                flag,
                "create ",
                type,
                name,
                " = ",
                number_operand(),
                "\n",
                commands(1),
                flag,
                "print ",
                type,
                name,
                "\n",
                flag,
                "delete ",
                type,
                name,
                "\ndelete number on",
                name,
                "\n"});
  }

  /// Places that jump to one another at random, which gives loops with several ways in.
  std::string tangle() {
    const std::string name = fresh("yumak");
    const int places = dice_.between(2, 6);
    const auto jump = [&] { return cat({"goto mark ", name, "_", dice_.number(0, places), "\n"}); };
    std::string text = cat({"create number ", name, " = ", dice_.number(5, 60), "\n"});
    for (int place = 0; place < places; ++place) {
      if (dice_.percent(50)) text += cat({condition(), jump()});
      text += cat({"mark ", name, "_", std::to_string(place), "\nnumber ", name, " -= 1\n"});
      text += cat({"if number ", name, " < value 0 goto mark ", name, "_", std::to_string(places)});
      text += cat({"\n", simple_command(), "\n", dice_.percent(80) ? condition() : "", jump()});
    }
    return cat({text, "mark ", name, "_", std::to_string(places), "\ndelete number ", name, "\n"});
  }

  std::string command() {
    switch (--size_left_ > 0 ? dice_.between(0, 12) : 12) {
      case 0:
      case 1: return loops_ < 3 ? loop() : "# çok derin\n";
      case 2: {
        const std::string mark = fresh("atla");
        return cat({condition(), "goto mark ", mark, "\n", commands(dice_.between(1, 3)), "mark ",
                    mark, "\n"});
      }
      case 3: return cat({condition(), "goto offset 2\n", simple_command(), "\n"});
      case 4: return conditional_life();
      case 5:
        return cat({condition(), dice_.percent(30) ? condition() : "", simple_command(), "\n"});
      case 6: {
        const std::string name = number_name();
        return cat({"delete number ", name, ";  create,number ", name, typemath(), " # yeniden\n"});
      }
      case 7: return tangle();
      default: return simple_command() + "\n";
    }
  }

  std::string commands(int count) {
    std::string text;
    for (int i = 0; i < count; ++i) text += command();
    return text;
  }

  Dice dice_;
  bool has_edges_ = dice_.percent(35);
  bool is_faulty_ = dice_.percent(20);
  int last_name_ = dice_.percent(15) ? 20 : dice_.between(1, 4);
  int size_left_ = 40;
  int serial_ = 0;
  int loops_ = 0;
};

}  // namespace

std::string generate_turl_v2(std::uint64_t seed) {
  return TurlV2Generator(seed).program();
}

}  // namespace polyrun::test
