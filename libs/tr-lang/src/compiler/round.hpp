// One attempt at compiling the whole program from the facts as they stand. It starts from the main
// program and compiles each function when a call to it is first met, so that what the call gives
// back is usually known straight away.
//
// In `(3)kare de`, the call offers `kare` a number. Round compiles `kare` for that before it goes
// on, and so `de` is compiled for the number that it returns. The exception is a recursive call,
// whose result is only known once the function has been compiled, and which takes another round.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <vector>

#include "compiler/compiler.hpp"
#include "compiler/facts.hpp"

namespace polyrun::tr_lang::compiler {

/// A function compiled for one convention.
struct Instance {
  std::uint32_t function;
  Convention convention;

  std::size_t number() const { return function * std::size_t{2} + static_cast<int>(convention); }
};

/// What lasts from round to round.
struct Inference {
  Inference(const Analysis& analysis, bool optimistic, std::int64_t allowed_words)
      : facts(analysis, optimistic),
        layouts(analysis.scopes.scopes.size() * 2),
        words_left(allowed_words) {}

  Facts facts;
  /// By instance, for each of its branches and loops in order.
  std::vector<std::vector<StackLayout>> layouts;
  /// How many more words may be compiled before inference is given up as too slow.
  std::int64_t words_left;
};

class Round {
 public:
  Round(const Analysis& analysed, CompileOptions chosen, Inference& so_far, const Budget& budget);

  bytecode::Program run() &&;

  /// The index of the instance's bytecode. `stale` if its arguments have just widened.
  std::uint32_t demand(Instance instance, bool stale = false);
  /// Lets Invoke call every function of this name.
  void demand_invocable(std::uint32_t name);

  /// The index in Program::shapes of a record with these keys.
  std::uint32_t record_shape(const std::vector<std::uint32_t>& keys);

  const Analysis& analysis;
  const CompileOptions options;
  Inference& inference;
  bytecode::Program program;

 private:
  struct Progress {
    std::uint32_t index = no_link;
    bool active = false;
    bool done = false;
  };

  void compile_instance(Instance instance);

  const Budget& budget_;
  std::vector<Progress> progress_;
  std::vector<bool> invocable_;
  std::vector<Instance> deferred_;
  std::map<std::vector<std::uint32_t>, std::uint32_t> record_shapes_;
  int nesting_ = 0;
};

}  // namespace polyrun::tr_lang::compiler
