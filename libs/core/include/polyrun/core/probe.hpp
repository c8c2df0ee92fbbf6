// How the debugger and --trace watch a program. When Runtime::probe is set, a frontend tells that
// Probe of each step before taking it, and offers a Debuggee through which its state can be read.
// Otherwise it compiles none of this in, so an ordinary run pays nothing.
//
// A step is the smallest thing that the language's users think of as happening: a command, or a
// word in a stack language. The header is not installed, so it is free to change.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "polyrun/core/runtime.hpp"
#include "polyrun/core/view.hpp"

namespace polyrun {

/// Numbers the places of a program's steps from 0, in the order in which they run if nothing jumps.
using StepSite = std::uint32_t;

/// One running program. A `level` picks one of its frames: 0 is the top level, and each active call
/// adds one.
class Debuggee {
 public:
  struct Call {
    StepSite site;
    std::string_view callee;
  };

  struct Scope {
    /// The debugger itself adds `Given`, for the variables that the run started with.
    enum class Kind : std::uint8_t { Locals, Globals, Stack, Waiting, Given };

    Kind kind;
    /// Has a part for each variable. It has a name only if the program gave it one.
    View contents;
  };

  /// A program that works an expression out, apart from the run, and leaves it in `result`.
  struct Query {
    static constexpr std::string_view result = "polyrun_result";

    std::string program;
    /// Copies of what it may read.
    std::vector<Member> variables;
  };

  virtual ~Debuggee() = default;

  virtual StepSite site_count() const = 0;
  /// Has no source if the site is never reported as a step.
  virtual Location place(StepSite site) const = 0;
  /// The line that stepping and breakpoints count a step to. By default, the one it starts on.
  virtual std::uint32_t line(StepSite site) const {
    const Location step = place(site);
    return step.source->position(step.span.begin).line;
  }

  /// The call that the frame at `level` is making. Only a language with calls is ever asked.
  virtual Call call(std::uint32_t /*level*/) const { return {}; }
  /// Innermost first. `site` is the step at which that frame stands.
  virtual std::vector<Scope> scopes(std::uint32_t level, StepSite site) const = 0;
  /// What `name` means in that frame.
  virtual std::optional<View> find(std::uint32_t level, std::string_view name) const = 0;
  /// Nothing if the language has no expressions.
  virtual std::optional<Query> query(std::uint32_t /*level*/,
                                     std::string_view /*expression*/) const {
    return std::nullopt;
  }
  /// True if a line holds many steps, so that a trace must name each.
  virtual bool steps_by_word() const { return false; }
  /// What a trace shows after every step, such as the stack; empty for nothing.
  virtual std::string summary() const { return {}; }
};

/// Any of its methods may throw, which ends the run.
class Probe {
 public:
  virtual ~Probe() = default;

  /// An evaluation starts, and has read no file yet.
  virtual void prepare(Workspace& /*workspace*/) {}
  /// A document is about to be compiled. One that imports another language's file nests.
  virtual void open(const Document& document, Runtime& runtime) = 0;
  /// The document last opened starts to run. Its debuggee lasts until the matching `leave`.
  virtual void enter(const Debuggee& debuggee) = 0;
  /// `depth` is the number of active calls, and so the level of the frame that takes the step.
  virtual void step(StepSite site, std::uint32_t depth) = 0;
  /// After a failure, the debuggee may be in the middle of a step and must not be read.
  virtual void leave(bool succeeded) = 0;

  /// True to hear what each step did, through the three methods that follow.
  virtual bool wants_effects() const { return false; }
  virtual void bound(const View& /*variable*/) {}
  virtual void deleted(std::string_view /*name*/) {}
  virtual void tested(bool /*outcome*/) {}
};

/// Calls `run`, between the `enter` and `leave` of `probe` if that is not null.
template <typename Run>
void run_watched(Probe* probe, const Debuggee& debuggee, Run run) {
  if (probe == nullptr) return run();
  probe->enter(debuggee);
  try {
    run();
  } catch (...) {
    probe->leave(false);
    throw;
  }
  probe->leave(true);
}

}  // namespace polyrun
