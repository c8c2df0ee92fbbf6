// A context reuses what it has compiled for as long as that stays right. Here a host changes
// variables and functions at random between calls, and must see what compiling afresh would give.
#include <gtest/gtest.h>

#include <map>
#include <sstream>

#include "polyrun/context.hpp"
#include "property/for_all.hpp"
#include "property/generators/dice.hpp"
#include "support/observation.hpp"

namespace polyrun::test {
namespace {

std::string expression(Dice& dice, int depth) {
  if (depth == 0) {
    return dice.one_of({"n", "n", "x", "y", "2", "7", "(p:a)", "(p:b)", "(x@yazı = 'a')@sayı"});
  }
  if (dice.percent(25)) {
    return cat({"(", expression(dice, depth - 1), ")", dice.one_of({"g", "g", "m:g"})});
  }
  return cat({"(", expression(dice, depth - 1), dice.one_of({" + ", " + ", " * ", " % "}),
              expression(dice, dice.between(0, depth - 1)), ")"});
}

std::string function(Dice& dice, std::string_view name, int depth) {
  return cat({"işlev ", name, " -> n ", dice.one_of({"", "", "n -> x ", "n = 3 ise p ver son "}),
              dice.percent(40)
                  ? cat({"0 -> i :. i < 3 iken ", expression(dice, depth), " -> n i ++ -> i son "})
                  : "",
              expression(dice, depth), " ver son "});
}

std::string redefinition(Dice& dice) {
  switch (dice.between(0, 5)) {
    case 0: return function(dice, "f", 2);
    case 1: return function(dice, "g", 0);
    case 2: return cat({"blok m 5 -> y ", function(dice, "f", 1), function(dice, "g", 0), "son"});
    case 3: return dice.one_of({"blok p 1 -> a 2 -> b son", "blok p 3 -> b 0.5 -> a p -> c son"});
    case 4: return dice.one_of({"işlev x 4 ver son", "işlev y x ver son", "yükle m*"});
    default: return dice.one_of({"3 -> x", "4 -> y", "p:a -> x"});
  }
}

/// One action a line: `set NAME KIND`, `call NAME KIND`, `eval CODE` or `run CODE`.
std::string generate_actions(std::uint64_t seed) {
  Dice dice(seed);
  const auto kind = [&] { return dice.percent(85) ? dice.number(0, 3) : dice.number(4, 7); };
  std::string text = cat({"eval 1 -> x 2 -> y blok p 1 -> a 2 -> b son ", function(dice, "f", 2),
                          function(dice, "g", 0), "blok m ", function(dice, "f", 1),
                          function(dice, "g", 0), "son\n"});
  for (int i = 0; i < 40; ++i) {
    switch (dice.between(0, 7)) {
      case 0: text += cat({"set ", dice.one_of({"x ", "y "}), kind()}); break;
      case 1: text += dice.percent(20) ? "set p 7" : cat({"eval ", redefinition(dice)}); break;
      case 2:
      case 3:
        text += cat({dice.one_of({"eval ", "run "}),
                     dice.one_of({"2 f de", "x m:f de", "y g -> y", "p:a + x de"})});
        break;
      default: text += cat({"call ", dice.one_of({"f ", "f ", "g ", "m:f "}), kind()});
    }
    text += '\n';
  }
  return text;
}

Value value_of_kind(int kind) {
  switch (kind) {
    case 4: return 2.5;
    case 5: return "a";
    case 6: return {};
    case 7: return Value::record({{"b", 8}, {"a", 9}});
    default: return kind;
  }
}

class Actor {
 public:
  Actor(const Options& options, bool reuses) : context_(options), reuses_(reuses) {}

  /// Returns all that the host can see of the action.
  std::string act(const std::string& line) {
    std::istringstream words(line);
    std::string verb;
    std::string name;
    int kind = 0;
    words >> verb >> name >> kind;
    if (verb == "set") {
      context_.set(name, value_of_kind(kind));
      return {};
    }
    const CallResult result = verb == "call"
                                  ? call(name, value_of_kind(kind))
                                  : CallResult{run(line.substr(verb.size()), verb == "run")};
    ++(result.ok() ? successes_ : failures_);
    if (!result.ok()) return result.output + result.diagnostics.back().name;
    return result.output + describe(result.value);
  }

  bool has_mostly_succeeded() const { return successes_ > failures_; }

 private:
  Result run(const std::string& code, bool is_compiled) {
    // A comment of its own keeps the code from being recognised.
    if (!reuses_) return context_.eval("tr-lang", code + " # " + std::to_string(++runs_));
    if (!is_compiled) return context_.eval("tr-lang", code);
    if (!compiled_.contains(code)) compiled_.emplace(code, context_.compile("tr-lang", code));
    return compiled_.at(code).run();
  }

  CallResult call(const std::string& name, const Value& argument) {
    if (reuses_) return context_.call(name, {argument});
    context_.set("argument", argument);
    CallResult result{run("argument " + name + " -> result", false)};
    result.value = context_.get("result").value_or(Value());
    return result;
  }

  Context context_;
  bool reuses_;
  std::map<std::string, CompiledProgram> compiled_;
  int runs_ = 0;
  int successes_ = 0;
  int failures_ = 0;
};

TEST(HostedPrograms, RunAsIfCompiledAfresh) {
  for_all_programs(generate_actions, [](const std::string& actions, std::uint64_t salt) -> Verdict {
    Options options{.limits = {.max_depth = 50, .max_memory = 1 << 24, .max_steps = 10'000}};
    options.jit = Dice(salt).percent(50) ? JitMode::On : JitMode::Off;
    Actor reusing(options, true);
    options.jit = JitMode::Off;
    options.optimise = false;
    Actor plain(options, false);

    std::istringstream lines(actions);
    for (std::string line; std::getline(lines, line);) {
      const std::string expected = plain.act(line);
      const std::string actual = reusing.act(line);
      if (actual != expected) return {cat({line, "\ngave ", actual, "\nnot ", expected})};
    }
    return plain.has_mostly_succeeded() ? Verdict::holds() : Verdict::skipped();
  });
}

}  // namespace
}  // namespace polyrun::test
