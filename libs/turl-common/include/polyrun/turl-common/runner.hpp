// Runs a compiled script: from the context's variables, through the machine, and back.
#pragma once

#include <functional>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/turl-common/emitter.hpp"
#include "polyrun/turl-common/observer.hpp"
#include "polyrun/turl-common/variable_set.hpp"
#include "polyrun/vm/machine.hpp"

namespace polyrun::turl {

struct RunHooks {
  Locator locate;
  std::function<Diagnostic(const vm::Fault& fault, bytecode::Site site)> explain;
  /// Reads state of the frontend's own after the run, however it ended. May be empty.
  std::function<void(const vm::Machine& machine)> afterwards;
};

inline Purpose purpose_of(const Runtime& runtime) {
  return runtime.options().optimise && !runtime.probe ? Purpose::Run : Purpose::RunPlainly;
}

/// Throws Error for a fault, and lets Stop pass with its place. Only shows the bytecode if the
/// options ask for that.
void run(bytecode::Program program, const VariableSet& variables, Observer& observer,
         Runtime& runtime, vm::NativeTierFactory native_tier, const RunHooks& hooks);

}  // namespace polyrun::turl
