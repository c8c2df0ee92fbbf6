#include "property/generators/tr_lang_expressions.hpp"

#include <algorithm>

namespace polyrun::test {

bool Visible::has(const std::string& name) const {
  return std::any_of(variables.begin(), variables.end(),
                     [&](const Variable& it) { return it.name == name; });
}

bool Expressions::can_make(Type type) const {
  return type != Type::Object ||
         std::any_of(visible_.variables.begin(), visible_.variables.end(),
                     [](const Variable& it) { return it.type == Type::Object; });
}

std::string Expressions::of(Type type, int depth) {
  if (depth > 0 && dice_.percent(20)) {
    if (auto found = call_for(type, depth - 1)) return *found;
  }
  if (type == Type::Object || dice_.percent(depth > 0 ? 20 : 70)) {
    if (auto found = variable(type)) return *found;
  }
  switch (type) {
    case Type::Number: return depth > 0 ? number(depth - 1) : number_literal();
    case Type::Text: return text(depth - 1);
    case Type::Boolean: return boolean(std::max(depth - 1, 0));
    default: return any(depth - 1);
  }
}

std::string Expressions::call(const Callee& callee, int depth) {
  std::string arguments;
  for (const Type type : callee.parameters) {
    const bool is_counter = callee.is_recursive && arguments.empty();
    arguments += arguments.empty() ? "(" : ", ";
    arguments += is_counter ? dice_.number(0, 5) : of(type, depth);
  }
  return cat({arguments, arguments.empty() ? "" : ")", callee.name});
}

std::optional<std::string> Expressions::variable(Type type) {
  std::vector<std::string> names;
  for (const Variable& it : visible_.variables) {
    if (it.type == type) names.push_back(it.name);
    if (it.type == Type::Object && type == Type::Number) names.push_back(it.name + ":a");
    if (it.type == Type::Object && type == Type::Text) names.push_back(it.name + ":s");
  }
  if (names.empty()) return std::nullopt;
  // The latest names are the locals and parameters.
  if (names.size() > 3 && dice_.percent(50)) names.erase(names.begin(), names.end() - 3);
  return dice_.pick(names);
}

std::optional<std::string> Expressions::call_for(Type type, int depth) {
  std::vector<Callee> callees;
  for (const Callee& it : visible_.functions) {
    const bool is_ready = it.free_name.empty() || visible_.has(it.free_name);
    if (it.result == type && it.always_returns && is_ready) callees.push_back(it);
  }
  for (const Variable& it : visible_.variables) {
    if (it.type == Type::Object && type == Type::Number) {
      callees.push_back({it.name + ":yöntem", {Type::Number}, Type::Number});
    }
  }
  if (callees.empty()) return std::nullopt;
  return call(dice_.pick(callees), depth);
}

std::string Expressions::number_literal() {
  if (!style_.odd_numbers || dice_.percent(70)) return dice_.number(dice_.percent(8) ? 0 : 1, 12);
  return dice_.one_of({"0.5",
                       "0.1",
                       "2.75",
                       "0.00001",
                       "(0 - 1)",
                       "(0 - 7)",
                       "(0 - 2.5)",
                       "(0 * (0 - 1))",
                       "(0 / 0)",
                       "(1 / 0)",
                       "(0 - 1 / 0)",
                       "2147483647",
                       "2147483648",
                       "(0 - 2147483648)",
                       "4294967296",
                       "4503599627370497",
                       "9007199254740992",
                       "9223372036854775808",
                       "(0 - 9223372036854775808)",
                       "100000000000000000000000",
                       "'1e308'@sayı",
                       "'5e-324'@sayı"});
}

std::string Expressions::number(int depth) {
  const auto operand = [&] { return of(Type::Number, depth); };
  const auto sign = [&] { return dice_.one_of({" + ", " + ", " - ", " - ", " * ", " / ", " % "}); };
  switch (dice_.between(0, 13)) {
    case 0: return cat({"(", operand(), sign(), operand(), sign(), operand(), ")"});
    case 1: return cat({"(", operand(), " ", operand(), sign(), ")"});
    case 2: return cat({"(", operand(), dice_.one_of({" ++", " --", " kpy *", " kpy +"}), ")"});
    case 3:
    case 4:
      return cat({"((", operand(), sign(), operand(), ") % ",
                  dice_.one_of({"2", "3", "8", "10", "1009", "65536", "1000003"}), ")"});
    case 5: return cat({"(", operand(), " / ", dice_.one_of({"2", "4", "3", "10", "1"}), ")"});
    case 6: return cat({of(Type::Boolean, depth), "@sayı"});
    case 7: return style_.texts ? cat({operand(), "@yazı@sayı"}) : operand();
    case 8: return cat({"(", operand(), " ", operand(), " tks", sign(), ")"});
    case 9: return number_literal();
    default: return cat({"(", operand(), sign(), operand(), ")"});
  }
}

// At most one part can be long, so that a loop makes a text grow but not double.
std::string Expressions::text(int depth) {
  const auto piece = [&]() -> std::string {
    if (style_.input && dice_.percent(15)) return "girdi";
    if (dice_.percent(30)) return cat({of(Type::Number, 0), "@yazı"});
    return dice_.one_of({"''", "'x'", "\"ab\"", "'çğ'", "'12'", "\"doğru\"", "'a\\tb'"});
  };
  switch (depth < 0 ? 0 : dice_.between(0, 6)) {
    case 0: return piece();
    case 1: return cat({"(", piece(), " + ", of(Type::Text, depth), ")"});
    case 2: return cat({"(", piece(), " * ", dice_.one_of({"0", "1", "3", "(0 - 2)"}), ")"});
    case 3: return cat({"(", dice_.number(0, 3), " * ", piece(), ")"});
    case 4: return cat({"(", of(Type::Text, 0), " + ", piece(), " + ", piece(), ")"});
    default: return cat({"(", of(Type::Text, depth), " + ", piece(), ")"});
  }
}

std::string Expressions::boolean(int depth) {
  const auto truth = [&] { return of(Type::Boolean, depth); };
  switch (dice_.between(depth > 0 ? 0 : 3, 11)) {
    case 0: return cat({"(", truth(), dice_.one_of({" ve ", " veya ", " ve !"}), truth(), ")"});
    case 1: return cat({"(!", truth(), ")"});
    case 2: return cat({"(", truth(), dice_.one_of({" = ", " != "}), truth(), ")"});
    case 3: return dice_.one_of({"doğru", "yanlış"});
    case 4: return cat({of(Type::Number, depth), "@bool"});
    case 5: return cat({"(", any(depth), dice_.one_of({" = ", " != "}), any(depth), ")"});
    case 6:
      return cat({"(", of(Type::Number, depth), " % ", dice_.number(2, 4),
                  dice_.one_of({" = 0)", " != 0)", " = 1)"})});
    default:
      return cat({dice_.percent(15) ? "(!" : "(", of(Type::Number, depth),
                  dice_.one_of({" < ", " <= ", " > ", " >= ", " = ", " != "}),
                  of(Type::Number, depth), ")"});
  }
}

std::string Expressions::any(int depth) {
  depth = std::max(depth, 0);
  if (style_.texts && dice_.percent(25)) return of(Type::Text, depth);
  if (!style_.mixed_types) return of(Type::Number, depth);
  switch (dice_.between(0, 6)) {
    case 0: return "hiç";
    case 1: return variable(Type::Boolean).value_or("yanlış");
    case 2: return variable(Type::Object).value_or("hiç@bool");
    case 3:
    case 4: return variable(Type::Any).value_or("hiç@sayı");
    default: return of(Type::Number, depth);
  }
}

}  // namespace polyrun::test
