// Runs a compiled script: from the context's variables, through the machine, and back.
#pragma once

#include <functional>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/vm/machine.hpp"
#include "polyrun/vm/script/emitter.hpp"
#include "polyrun/vm/script/variable_set.hpp"

namespace polyrun::vm::script {

struct RunHooks {
  Locator locate;
  std::function<Diagnostic(const Fault& fault, Site site)> explain;
  /// Reads state of the frontend's own after the run, however it ended. May be empty.
  std::function<void(const Machine& machine)> afterwards;
};

inline Purpose purpose_of(const Options& options) {
  return options.optimise ? Purpose::Run : Purpose::RunPlainly;
}

/// Throws Error for a fault, and lets Stop pass with its place. Only shows the bytecode if the
/// options ask for that.
void run(Program program, const VariableSet& variables, Runtime& runtime,
         NativeTierFactory native_tier, const RunHooks& hooks);

}  // namespace polyrun::vm::script
