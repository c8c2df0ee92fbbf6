#include "property/generators/dice.hpp"
#include "property/generators/generators.hpp"

namespace polyrun::test {
namespace {

class TurlV1Generator {
 public:
  explicit TurlV1Generator(std::uint64_t seed) : dice_(seed) {}

  std::string program() {
    std::string text;
    for (int i = 0; i <= last_name_; ++i) {
      text += cat({"create byte b", std::to_string(i), " = value ", dice_.number(0, 255), "\n"});
    }
    text += "create string s = value 12; create string t\n";
    text += "create list byte l; list byte l at 255 = value 9\n";
    text += "create list string w; list string w at 3 = value çğ\n";
    return cat({text, commands(dice_.between(3, 12)), "print byte b0 string t list byte l last\n"});
  }

 private:
  std::string byte_name() {
    return dice_.percent(10) ? dice_.number(0, 2) : cat({"b", dice_.number(0, last_name_)});
  }

  std::string byte_element() {
    return cat({"list byte l ", dice_.one_of({"first", "last", cat({"at ", dice_.number(0, 255)}),
                                              cat({"byte ", byte_name()})})});
  }

  std::string byte_operand(bool may_nest = true) {
    if (is_faulty_ && dice_.percent(3)) {
      return dice_.one_of(
          {"byte g", "string t", "input byte", "list byte l at 300", "list byte k first"});
    }
    switch (dice_.between(may_nest ? 0 : 1, 9)) {
      case 0: return condition();
      case 1:
      case 2: return byte_element();
      case 3: return cat({"value ", dice_.one_of({"0", "1", "127", "128", "255"})});
      case 4: return cat({"value ", dice_.number(0, 255)});
      default: return cat({"byte ", byte_name()});
    }
  }

  /// Never long, so that a loop makes a text grow but not double.
  std::string short_text() {
    if (dice_.percent(40)) return byte_operand(false);
    return dice_.one_of({"value x", "value \"a; \\\"b\\n\"", "value \"\"", "string s",
                         "input string", "list string w at 3"});
  }

  std::string condition() {
    const std::string sign = dice_.one_of({" = ", " != ", " < ", " <= ", " > ", " >= "});
    if (dice_.percent(20))
      return cat({"condition string t", sign,
                  dice_.one_of({"string s", "value x", "list string w last"})});
    return cat({"condition ", byte_operand(false), sign, byte_operand(false)});
  }

  std::string arithmetic() {
    std::string text = cat({" = ", byte_operand()});
    for (int i = dice_.between(0, 3); i > 0; --i) {
      if (dice_.percent(80)) {
        text += cat({dice_.one_of({" + ", " - ", " * "}), byte_operand()});
      } else {
        text += cat(
            {" / ", is_faulty_
                        ? byte_operand()
                        : cat({"value ", dice_.one_of({"1", "2", "3", "7", "10", "16", "255"})})});
      }
    }
    return text;
  }

  std::string simple_command() {
    switch (dice_.between(0, 15)) {
      case 0: return cat({"print ", short_text(), "  ", byte_operand()});
      case 1:
        return dice_.one_of({"print string t", "print list string w last list string w first"});
      case 2: return cat({"string t = string t + ", short_text()});
      case 3:
        return cat({"string t = ", short_text(), dice_.one_of({"", " + string t", " + string s"})});
      case 4: return cat({"string s = ", byte_operand(), "; byte ", byte_name(), " = string s"});
      case 5: return cat({byte_element(), arithmetic()});
      case 6: return cat({"list byte l ", dice_.one_of({"new", "at 290"}), arithmetic()});
      case 7:
        return cat({"list string w ", dice_.one_of({"new", "first", "at 1", "at 9"}),
                    " = string t + ", short_text()});
      case 8: return cat({"string t = list string w ", dice_.one_of({"first", "last", "at 1"})});
      case 9:
        return cat({"create byte b", dice_.number(0, last_name_), arithmetic(), " # yeniden"});
      case 10: return cat({"if ", condition(), "; break; then"});
      case 11:
        if (is_faulty_) {
          return dice_.one_of({"create byte g", "delete byte g", "delete string t",
                               "create list byte l", "delete list string w", "create list byte k",
                               "end", "break"});
        }
        [[fallthrough]];
      default: return cat({"byte ", byte_name(), arithmetic()});
    }
  }

  std::string loop() {
    const std::string i = cat({"byte i", std::to_string(loops_)});
    const std::string passes =
        loops_ < 2 && dice_.percent(25) ? dice_.number(30, 255) : dice_.number(0, 6);
    ++loops_;
    const std::string body = commands(dice_.between(1, 4));
    --loops_;
    return cat({"create ", i, " = value ", passes, "\nwhile ",
                dice_.one_of({i, cat({"condition ", i, " > value 0"})}), "\n", i, " = ", i,
                " - value 1\n", body, "then\n"});
  }

  std::string command() {
    switch (--size_left_ > 0 ? dice_.between(0, 11) : 11) {
      case 0:
      case 1: return loops_ < 3 ? loop() : "# çok derin\n";
      case 2:
      case 3:
        return cat({"if ", dice_.one_of({condition(), byte_operand(), "string t"}), "\n",
                    commands(2), dice_.percent(50) ? cat({"else\n", commands(1)}) : "", "then\n"});
      case 4:
        // An `else` of its own, in a loop so that no `if` around it can claim it.
        return cat({"while value 1\nelse\n", commands(1), "then\nbreak\nthen\n"});
      case 5:
        return cat({"if ", condition(), "; create byte h = ", byte_operand(), "; ",
                    simple_command(), "\nprint byte h; delete byte h; then\n"});
      default: return simple_command() + "\n";
    }
  }

  std::string commands(int count) {
    std::string text;
    for (int i = 0; i < count; ++i) text += command();
    return text;
  }

  Dice dice_;
  bool is_faulty_ = dice_.percent(20);
  int last_name_ = dice_.percent(15) ? 20 : dice_.between(1, 4);
  int size_left_ = 40;
  int loops_ = 0;
};

}  // namespace

std::string generate_turl_v1(std::uint64_t seed) {
  return TurlV1Generator(seed).program();
}

}  // namespace polyrun::test
