// Every statement leaves the stack as it found it, unless it says otherwise.
#include <algorithm>
#include <utility>

#include "property/generators/generators.hpp"
#include "property/generators/tr_lang_expressions.hpp"

namespace polyrun::test {
namespace {

class TrLangGenerator {
 public:
  explicit TrLangGenerator(std::uint64_t seed) : dice_(seed) {}

  std::string program() {
    choose_statements();
    std::string text;
    for (int i = dice_.between(1, name_count_); i > 0; --i) text += assignment();
    for (int i = dice_.between(0, 3); i > 0; --i) text += function();
    text += statements(dice_.between(2, 8));
    for (const Variable& it : visible_.variables) {
      if (dice_.percent(50)) text += it.name + " de ' ' de\n";
    }
    return text;
  }

 private:
  using Self = TrLangGenerator;
  using Statement = std::string (Self::*)();

  /// Where a statement stands.
  struct Place {
    int nesting = 0;
    int loops = 0;
    const Callee* function = nullptr;
    /// A loop's counter is on the stack, so nothing may be left above it.
    bool keeps_stack = false;
  };

  void choose_statements() {
    simple_ = {&Self::assignment, &Self::assignment, &Self::assignment,  &Self::print,
               &Self::print,      &Self::call,       &Self::early_return};
    compound_ = {&Self::branch, &Self::branch, &Self::counted_loop, &Self::counted_loop};
    for (const Statement it : {&Self::stack_words, &Self::uneven_branches, &Self::growing_stack,
                               &Self::litter, &Self::change_of_kind, &Self::variadic_call}) {
      if (dice_.percent(30)) simple_.push_back(it);
    }
    for (const Statement it :
         {&Self::function, &Self::redefinition, &Self::stack_loop, &Self::module, &Self::object,
          &Self::block_on_stack, &Self::mutual_recursion}) {
      if (dice_.percent(35)) compound_.push_back(it);
    }
  }

  std::string statements(int count) {
    std::string text;
    ++place_.nesting;
    for (int i = 0; i < count; ++i) {
      const bool nests = --size_left_ > 0 && dice_.percent(65 - 12 * place_.nesting);
      if (is_faulty_ && dice_.percent(4)) text += fault();
      text += (this->*dice_.pick(nests ? compound_ : simple_))();
    }
    --place_.nesting;
    return text;
  }

  /// What these bind is not certain to be bound afterwards.
  std::string optional_statements() {
    const Visible before = visible_;
    std::string text = statements(dice_.between(1, 3));
    visible_ = before;
    return text;
  }

  std::string value(Type type, int depth = 2) { return expressions_.of(type, depth); }
  std::string fresh(std::string_view stem) { return cat({stem, std::to_string(++serial_)}); }

  Type some_type() {
    if (style_.texts && dice_.percent(20)) return Type::Text;
    if (style_.mixed_types && dice_.percent(20)) return Type::Any;
    return dice_.percent(12) ? Type::Boolean : Type::Number;
  }

  std::string name_for(Type type) {
    switch (type) {
      case Type::Text: return dice_.one_of({"s", "t"});
      case Type::Boolean: return dice_.one_of({"p", "q"});
      case Type::Any: return dice_.one_of({"u", "v"});
      case Type::Object: return dice_.one_of({"o", "r"});
      case Type::Number: break;
    }
    const int index = dice_.between(0, name_count_);
    return index < 4 ? std::string(1, "abcd"[index]) : cat({"n", std::to_string(index)});
  }

  std::string declare(const std::string& name, Type type) {
    std::erase_if(visible_.variables, [&](const Variable& it) { return it.name == name; });
    visible_.variables.push_back({name, type});
    return name;
  }
  std::string bind(Type type) { return cat({" -> ", declare(name_for(type), type), "\n"}); }

  // Simple statements.

  std::string assignment() {
    const Type type =
        expressions_.can_make(Type::Object) && dice_.percent(10) ? Type::Object : some_type();
    if (style_.input && visible_.variables.size() < 3 && place_.nesting == 0) {
      return cat({"girdi@sayı", bind(Type::Number)});
    }
    return cat({value(type), bind(type)});
  }

  std::string print() {
    return cat({value(dice_.percent(30) ? Type::Any : some_type()), " de ' ' de\n"});
  }

  std::string call() {
    if (visible_.functions.empty()) return assignment();
    const Callee callee = dice_.pick(visible_.functions);
    std::string text;
    if (!callee.free_name.empty() && (!visible_.has(callee.free_name) || dice_.percent(50))) {
      text = cat({value(Type::Number), " -> ", declare(callee.free_name, Type::Number), "\n"});
    }
    const std::string invocation = expressions_.call(callee);
    if (!callee.result) return cat({text, invocation, "\n"});
    if (callee.always_returns) return cat({text, invocation, bind(*callee.result)});
    return cat({text, "'dip' ", invocation, " kpy != 'dip' ise de son at\n"});
  }

  std::string early_return() {
    if (place_.function == nullptr || !place_.function->result) return print();
    return cat({value(Type::Boolean), " ise ", result_value(*place_.function), " ver son\n"});
  }

  std::string result_value(const Callee& callee) {
    return expressions_.can_make(*callee.result) ? value(*callee.result) : object() + "o";
  }

  /// Juggles `depth` numbers, and leaves `wanted` of them.
  std::string juggle(int depth, int wanted) {
    std::string text;
    for (int i = dice_.between(1, 7); i > 0; --i) {
      switch (dice_.between(0, depth >= 3 ? 7 : depth >= 2 ? 6 : depth >= 1 ? 2 : 0)) {
        case 0: text += value(Type::Number, 0) + " ", ++depth; break;
        case 1: text += "kpy ", ++depth; break;
        case 2: text += dice_.one_of({"++ ", "-- ", "% 97, ", "* 3, "}); break;
        case 3: text += "tks "; break;
        case 4: text += "üst ", ++depth; break;
        case 5: text += dice_.one_of({"+, ", "-, ", "*, ", "at "}), --depth; break;
        case 6: text += "üst üst < ise tks son "; break;
        default: text += "dön ";
      }
    }
    for (; depth > wanted; --depth)
      text += depth >= 2 ? dice_.one_of({"+, ", "-, ", "de "}) : "de ";
    for (; depth < wanted; ++depth) text += "1 ";
    return text;
  }

  std::string stack_words() {
    if (style_.mixed_types && dice_.percent(40)) {
      return cat({value(Type::Any), " ", value(Type::Any), " ",
                  dice_.one_of({"tks", "üst de", "kpy dön de", "üst üst = de"}), " de",
                  bind(Type::Any)});
    }
    return cat({juggle(0, 1), bind(Type::Number)});
  }

  std::string uneven_branches() {
    const std::string flag = fresh("bayrak");
    return cat({value(Type::Boolean), " -> ", flag, " ", flag, " ise ", value(Type::Number), " ",
                value(Type::Any), " yoksa ", value(Type::Number), " son\n", assignment(), flag,
                " ise de son", bind(Type::Number)});
  }

  /// Pushes `count` numbers, one a pass.
  std::string pile(const std::string& count) {
    const std::string i = fresh("i");
    return cat({count, " -> ", i, " :. ", i, " > 0 iken (", value(Type::Number, 1), " + ", i, ") ",
                i, " -- -> ", i, " son\n"});
  }

  std::string growing_stack() {
    return cat({"hiç ", pile(passes()), "0 :. üst != hiç iken +, son", bind(Type::Number), "at\n"});
  }

  std::string variadic_call() {
    const std::string name = fresh("topla");
    const std::string count = dice_.number(0, 5);
    return cat({"işlev ", name, " -> kalan 0 :. kalan > 0 iken ", juggle(2, 1),
                "kalan -- -> kalan son ver son\n", pile(count), count, " ", name,
                bind(Type::Number)});
  }

  /// Leaves a value behind.
  std::string litter() { return place_.keeps_stack ? print() : value(Type::Any) + "\n"; }

  /// `w` gives a number, as a variable or as a function.
  std::string change_of_kind() {
    std::erase_if(visible_.variables, [](const Variable& it) { return it.name == "w"; });
    const Visible outer = std::exchange(visible_, {});
    if (outer.has("a")) declare("a", Type::Number);
    const std::string as_function = cat({"işlev w ", value(Type::Number, 1), " ver son"});
    visible_ = outer;
    const std::string as_variable = value(Type::Number) + " -> w";
    const std::string both =
        cat({value(Type::Boolean), " ise ", as_function, " yoksa ", as_variable, " son"});
    declare("w", Type::Number);
    return dice_.one_of({as_function, as_variable, both}) + "\n";
  }

  std::string fault() {
    const std::string slip = dice_.one_of(
        {"at",           "de de",    "tks",     "dön",        "+ de",        "yok",
         "n3 de",        "t de",     "f1",      "a:b",        "o:yok",       "u + 1 de",
         "v < 2 de",     "!u de",    "u ++ de", "s@sayı de",  "u@bool de",   "1@liste",
         "'a' * 1.5 de", "a * s de", "u sına",  "a < 9 sına", "yükle (u:*)", "yükle (o:yok)",
         "'x' -> a",     "hiç -> b", "1 -> f1", "u ise son",  "p ve u de"});
    return dice_.percent(70) ? cat({value(Type::Boolean), " ise ", slip, " son\n"}) : slip + "\n";
  }

  // Compound statements.

  std::string branch() {
    std::string test = value(Type::Boolean);
    if (dice_.percent(12)) test = cat({value(Type::Any), " ", value(Type::Number, 0)});
    if (style_.mixed_types && dice_.percent(8)) {
      // One value or two are taken, so the mark may or may not be left.
      return cat({"'dip' 1 ", value(Type::Any), " ise 'e' de son kpy != 'dip' ise at son at\n"});
    }
    return cat({test, " ise\n", optional_statements(),
                dice_.percent(50) ? cat({"yoksa\n", optional_statements()}) : "", "son\n"});
  }

  /// A few loops run long enough to become hot.
  std::string passes() {
    const bool is_outermost = place_.loops == 0 && place_.function == nullptr;
    return is_outermost && dice_.percent(12) ? dice_.number(100, 1500) : dice_.number(0, 6);
  }

  std::string loop_body(const std::string& counter) {
    const Visible before = visible_;
    if (!counter.empty()) declare(counter, Type::Number);
    ++place_.loops;
    std::string text = statements(dice_.between(1, 4));
    --place_.loops;
    visible_ = before;
    return text;
  }

  std::string counted_loop() {
    const std::string i = fresh("i");
    const std::string count = passes();
    const std::string also = dice_.percent(15) ? cat({" ve ", value(Type::Boolean)}) : "";
    if (dice_.percent(30)) {
      return cat({count, " -> ", i, " :. ", i, " > 0", also, " iken\n", loop_body(i), i, " - 1 -> ",
                  i, " son\n"});
    }
    const std::string test =
        dice_.percent(10) ? cat({"(", i, " < ", count, ")@sayı 1"}) : cat({i, " < ", count, also});
    return cat({"0 -> ", i, " :. ", test, " iken\n", loop_body(i), i, " ++ -> ", i, " son\n"});
  }

  std::string stack_loop() {
    const bool kept = std::exchange(place_.keeps_stack, true);
    std::string text = cat({value(Type::Number), " ", passes(), " :. kpy > 0 iken\ntks ",
                            juggle(1, 1), "tks\n", loop_body(""), "-- son at", bind(Type::Number)});
    place_.keeps_stack = kept;
    return text;
  }

  std::string function() {
    Callee callee{fresh("f")};
    for (int i = dice_.between(0, dice_.percent(10) ? 9 : 3); i > 0; --i) {
      callee.parameters.push_back(some_type());
    }
    if (dice_.percent(85)) callee.result = some_type();
    if (expressions_.can_make(Type::Object) && dice_.percent(15)) callee.result = Type::Object;
    callee.always_returns = !callee.result || !dice_.percent(12);
    if (dice_.percent(15)) callee.free_name = dice_.one_of({"x", "y"});
    callee.is_recursive = dice_.percent(20);
    if (callee.is_recursive) callee.parameters.insert(callee.parameters.begin(), Type::Number);
    std::string text = definition(callee);
    visible_.functions.push_back(callee);
    return text;
  }

  /// Gives a function a new body, which calls only what the old one could.
  std::string redefinition() {
    if (visible_.functions.empty()) return function();
    const Visible before = visible_;
    const int index = dice_.between(0, static_cast<int>(before.functions.size()) - 1);
    const Callee& callee = before.functions[index];
    if (callee.name.find(':') != std::string::npos) return function();
    visible_.functions.resize(index);
    std::string text = definition(callee);
    visible_ = before;
    return text;
  }

  std::string definition(const Callee& callee) {
    const Visible outer = visible_;
    const Place outer_place = std::exchange(place_, {place_.nesting + 1, 0, &callee});
    if (!callee.free_name.empty()) declare(callee.free_name, Type::Number);
    std::string text =
        cat({"işlev ", callee.name, "\n", parameters(callee), statements(dice_.between(0, 3))});
    if (callee.is_recursive) text += recursive_call(callee);
    if (callee.result && callee.always_returns) text += result_value(callee) + " ver\n";
    if (!callee.always_returns) text += early_return();
    place_ = outer_place;
    visible_ = outer;
    return text + "son\n";
  }

  std::string parameters(const Callee& callee) {
    const auto count = static_cast<int>(callee.parameters.size());
    const bool all_numbers =
        std::count(callee.parameters.begin(), callee.parameters.end(), Type::Number) == count;
    if (all_numbers && !callee.is_recursive && dice_.percent(35)) {
      return cat({juggle(count, 1), bind(Type::Number)});
    }
    std::string text;
    for (int i = count - 1; i >= (callee.is_recursive ? 1 : 0); --i)
      text += bind(callee.parameters[i]);
    return callee.is_recursive ? cat({text, " -> ", declare("derinlik", Type::Number), "\n"})
                               : text;
  }

  std::string recursive_call(const Callee& callee) {
    std::string call = "(derinlik - 1";
    for (std::size_t i = 1; i < callee.parameters.size(); ++i) {
      call += cat({", ", value(callee.parameters[i], 1)});
    }
    call += cat({")", callee.name});
    if (callee.result == Type::Number && callee.always_returns) {
      call = cat({dice_.percent(50) ? call : value(Type::Number, 0), " + ", call, " ver"});
    } else if (callee.result && callee.always_returns) {
      call += dice_.one_of({" ver", " de"});
    }
    return cat({"derinlik > 0 ise ", call, " son\n"});
  }

  std::string mutual_recursion() {
    const std::string even = fresh("çift");
    const std::string odd = fresh("tek");
    const auto half = [&](const std::string& name, const std::string& other) {
      return cat({"işlev ", name, " kpy < 1 ise at ", value(Type::Number, 1), " ver son -- ", other,
                  dice_.one_of({"", " ++", " * 2"}), " ver son\n"});
    };
    return cat(
        {half(even, odd), half(odd, even), dice_.number(0, 30), " ", even, bind(Type::Number)});
  }

  std::string object() {
    const Visible outer = visible_;
    const std::string name = place_.function != nullptr ? "o" : name_for(Type::Object);
    std::vector<std::string> parts{value(Type::Number) + " -> a\n",
                                   value(Type::Text, 0) + " -> s\n"};
    if (dice_.percent(30)) parts.push_back(optional_statements());
    visible_ = {{{"a", Type::Number}, {"s", Type::Text}}};
    parts.push_back(cat({"işlev yöntem", bind(Type::Number), value(Type::Number), " ver son\n"}));
    std::rotate(parts.begin(), parts.begin() + dice_.between(0, 2), parts.end());
    visible_ = outer;
    std::string text = cat({"hiç blok ", declare(name, Type::Object), "\n"});
    for (const std::string& part : parts) text += part;
    return text + "0 son at at\n";
  }

  std::string module() {
    const std::string name = fresh("m");
    const Visible outer = visible_;
    const bool kept = std::exchange(place_.keeps_stack, true);
    const std::string member = name_for(Type::Number);
    std::string text =
        cat({"blok ", name, "\n", value(Type::Number), " -> ", declare(member, Type::Number), "\n",
             statements(dice_.between(0, 2)), function(), function(), "son\n"});
    place_.keeps_stack = kept;

    const Visible inner = std::exchange(visible_, outer);
    if (dice_.percent(25)) {
      visible_ = inner;
      return cat({text, "yükle (", name, ":*)\n"});
    }
    declare(cat({name, ":", member}), Type::Number);
    for (auto it = inner.functions.end() - 2; it != inner.functions.end(); ++it) {
      visible_.functions.push_back(*it);
      if (dice_.percent(30)) {
        text += cat({"yükle (", name, ":", it->name, ")\n"});
      } else {
        visible_.functions.back().name = cat({name, ":", it->name});
      }
    }
    return dice_.percent(20) ? cat({text, name, " de\n"}) : text;
  }

  /// A block that takes from the stack outside it and passes one value back.
  std::string block_on_stack() {
    const std::string name = fresh("m");
    return cat({value(Type::Number), " ", value(Type::Number), " blok ", name, " ",
                juggle(2, dice_.between(1, 3)), "+ 0 -> z\n", optional_statements(), "5 z son",
                bind(Type::Number), dice_.percent(30) ? name + " de\n" : ""});
  }

  Dice dice_;
  Expressions::Style style_{dice_.percent(40), dice_.percent(45), dice_.percent(35),
                            dice_.percent(30)};
  bool is_faulty_ = dice_.percent(20);
  int name_count_ = dice_.percent(15) ? 24 : dice_.between(1, 5);
  int size_left_ = dice_.between(10, 50);
  int serial_ = 0;
  std::vector<Statement> simple_;
  std::vector<Statement> compound_;
  Place place_;
  Visible visible_;
  Expressions expressions_{dice_, visible_, style_};
};

}  // namespace

std::string generate_tr_lang(std::uint64_t seed) {
  return TrLangGenerator(seed).program();
}

}  // namespace polyrun::test
