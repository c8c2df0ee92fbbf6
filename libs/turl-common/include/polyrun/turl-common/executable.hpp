// Runs a parsed script: from the context's variables, through the machine, and back. Each Turl
// derives from it, and adds its syntax, its compiler and the words for its faults.
#pragma once

#include <cstdint>
#include <memory>

#include "polyrun/core/frontend.hpp"
#include "polyrun/turl-common/emitter.hpp"
#include "polyrun/turl-common/name_advisor.hpp"
#include "polyrun/turl-common/observer.hpp"
#include "polyrun/turl-common/variable_set.hpp"
#include "polyrun/vm/machine.hpp"

namespace polyrun::turl {

enum class Runs : std::uint8_t {
  Once,
  /// Its machine is kept, with any native code, for as long as the same variables exist.
  ManyTimes,
};

class Executable : public PreparedProgram {
 public:
  /// `exchange` must outlive it.
  Executable(Exchange& exchange, vm::NativeTierFactory native_tier, Runs runs);
  ~Executable() override;

  /// Throws Error for a fault, and lets Stop pass with its place. Only shows the bytecode if the
  /// options ask for that.
  void run(Runtime& runtime) final;

 protected:
  NameAdvisor advisor(const Runtime& runtime) const;
  /// For warnings before the first run. A program that runs later may yet be given any variable.
  NameAdvisor early_advisor(const Runtime& runtime) const;

 private:
  struct Build;

  virtual const Names& names() const = 0;
  virtual Location locate(bytecode::Site site) const = 0;
  virtual DebugHooks debug_hooks() const = 0;
  virtual void emit(Emitter& emitter, VariableSet& variables, Observer& observer,
                    const Runtime& runtime) = 0;
  virtual Diagnostic explain(const vm::Fault& fault, bytecode::Site site,
                             const Runtime& runtime) const = 0;
  /// Reads state of the frontend's own after the run, however it ended.
  virtual void after_run(const vm::Machine& /*machine*/, const Runtime& /*runtime*/) {}

  /// Leaves `build_` null if the bytecode was only to be shown.
  void compile(Runtime& runtime);
  std::exception_ptr run_to_the_end(vm::Machine& machine, Runtime& runtime);

  Exchange& exchange_;
  vm::NativeTierFactory native_tier_;
  Runs runs_;
  std::unique_ptr<Build> build_;
};

}  // namespace polyrun::turl
